/** What the error of a level is: sampling error, bias and rare paths. No part of the API. */
@NullMarked
package org.mlmc.strategies.estimator.internal.error;

import org.jspecify.annotations.NullMarked;
