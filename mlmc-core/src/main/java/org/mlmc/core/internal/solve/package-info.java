/** The search for the value of a key that gives a price. */
@NullMarked
package org.mlmc.core.internal.solve;

import org.jspecify.annotations.NullMarked;
