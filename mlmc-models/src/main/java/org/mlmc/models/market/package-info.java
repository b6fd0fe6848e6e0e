/** The spot, interest rate and dividend yield that the equity models share. */
@NullMarked
package org.mlmc.models.market;

import org.jspecify.annotations.NullMarked;
