/** From statements to a graph of what each payment depends on, and the passes that smooth it. */
@NullMarked
package org.mlmc.script.internal.compile;

import org.jspecify.annotations.NullMarked;
