/**
 * One pricing of one job, as its estimator sees it: the problem, its simulations and their terms.
 * No part of the API.
 */
@NullMarked
package org.mlmc.core.internal.run;

import org.jspecify.annotations.NullMarked;
