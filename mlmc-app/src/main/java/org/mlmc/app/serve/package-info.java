/** Answers jobs that come one to a line, for as long as the input lasts. */
@NullMarked
package org.mlmc.app.serve;

import org.jspecify.annotations.NullMarked;
