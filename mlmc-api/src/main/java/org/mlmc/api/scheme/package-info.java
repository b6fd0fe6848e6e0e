/** Schemes: how a process is advanced over one time step. */
@NullMarked
package org.mlmc.api.scheme;

import org.jspecify.annotations.NullMarked;
