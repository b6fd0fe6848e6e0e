/** Runs a compiled script on blocks of paths, and tells of its branches and its kinks. */
@NullMarked
package org.mlmc.script.internal.run;

import org.jspecify.annotations.NullMarked;
