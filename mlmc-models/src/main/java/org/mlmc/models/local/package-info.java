/**
 * Local volatility: the market's quotes, the fit of a surface to them, and the model on that
 * surface.
 */
@NullMarked
package org.mlmc.models.local;

import org.jspecify.annotations.NullMarked;
