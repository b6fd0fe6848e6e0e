/**
 * The Greeks as finite differences: what is bumped, how far, and with which weights. No part of the
 * API.
 */
@NullMarked
package org.mlmc.core.internal.greeks;

import org.jspecify.annotations.NullMarked;
