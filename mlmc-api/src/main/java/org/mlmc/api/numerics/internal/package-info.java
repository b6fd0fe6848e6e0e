/** Formulas that several modules share. They are no part of the API. */
@NullMarked
package org.mlmc.api.numerics.internal;

import org.jspecify.annotations.NullMarked;
