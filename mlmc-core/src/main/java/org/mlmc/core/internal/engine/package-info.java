/** What stands behind the core's public classes: one job's way from its plan to its result. */
@NullMarked
package org.mlmc.core.internal.engine;

import org.jspecify.annotations.NullMarked;
