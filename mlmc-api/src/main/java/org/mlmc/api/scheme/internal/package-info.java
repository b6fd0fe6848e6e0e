/** How a stock scheme couples levels through a path that it simulates first. No part of the API. */
@NullMarked
package org.mlmc.api.scheme.internal;

import org.jspecify.annotations.NullMarked;
