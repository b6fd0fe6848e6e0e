/** Models that state their equations once. Their schemes, their adjoint and their Greeks follow. */
@NullMarked
package org.mlmc.api.dynamics;

import org.jspecify.annotations.NullMarked;
