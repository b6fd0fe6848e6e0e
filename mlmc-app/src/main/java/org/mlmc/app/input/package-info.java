/** Reading users' files: their encodings, HOCON with its limits, and where each key was written. */
@NullMarked
package org.mlmc.app.input;

import org.jspecify.annotations.NullMarked;
