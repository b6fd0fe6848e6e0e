/** From a text to its statements, with the place of each for messages. */
@NullMarked
package org.mlmc.script.internal.syntax;

import org.jspecify.annotations.NullMarked;
