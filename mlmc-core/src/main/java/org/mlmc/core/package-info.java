/**
 * The entry point for embedders: describe a {@link org.mlmc.core.Job}, and a {@link
 * org.mlmc.core.Pricer} returns a {@link org.mlmc.core.Result}.
 */
@NullMarked
package org.mlmc.core;

import org.jspecify.annotations.NullMarked;
