/** The constant elasticity of variance model. */
@NullMarked
package org.mlmc.models.cev;

import org.jspecify.annotations.NullMarked;
