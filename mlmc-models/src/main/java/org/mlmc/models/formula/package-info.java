/**
 * Closed forms. They serve tests, the reference beside a result, and control variates for other
 * contracts. It is internal, and no part of the API.
 */
@NullMarked
package org.mlmc.models.formula;

import org.jspecify.annotations.NullMarked;
