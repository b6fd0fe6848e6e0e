/** Fits a model to the market's quotes. */
@NullMarked
package org.mlmc.market.calibration;

import org.jspecify.annotations.NullMarked;
