/**
 * How the stock features and the kernel integrate out part of a path's randomness. No part of the
 * API.
 */
@NullMarked
package org.mlmc.api.feature.internal;

import org.jspecify.annotations.NullMarked;
