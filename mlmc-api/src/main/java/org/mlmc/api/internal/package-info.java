/** What the modules share, and users do not need. */
@NullMarked
package org.mlmc.api.internal;

import org.jspecify.annotations.NullMarked;
