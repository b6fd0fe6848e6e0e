/** Decides how a job is priced, and says what it had to decline. */
@NullMarked
package org.mlmc.core.internal.plan;

import org.jspecify.annotations.NullMarked;
