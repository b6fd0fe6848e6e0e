/** The built-in options. */
@NullMarked
package org.mlmc.models.contract;

import org.jspecify.annotations.NullMarked;
