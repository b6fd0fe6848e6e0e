/**
 * Estimators: plain and multilevel Monte Carlo, the pilots that choose their variance reduction,
 * and the automatic choice among them.
 */
@NullMarked
package org.mlmc.strategies.estimator;

import org.jspecify.annotations.NullMarked;
