/**
 * What a job needs of its paths: the features and payments that it declares, its dates, its grids
 * and its random numbers.
 */
@NullMarked
package org.mlmc.core.internal.layout;

import org.jspecify.annotations.NullMarked;
