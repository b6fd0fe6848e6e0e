/** Contracts: what an option observes of a path, and what it pays. */
@NullMarked
package org.mlmc.api.option;

import org.jspecify.annotations.NullMarked;
