/** Random numbers and special functions on whole arrays, fast enough for the inner loops. */
@NullMarked
package org.mlmc.api.numerics;

import org.jspecify.annotations.NullMarked;
