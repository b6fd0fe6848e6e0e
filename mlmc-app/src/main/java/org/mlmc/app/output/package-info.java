/**
 * What the commands print: results, findings and the catalogue on standard output; messages and
 * progress on standard error.
 *
 * <p>To add a format: implement {@code Layout}, give it a constant in {@code Format}, and name it
 * in the help of {@code --format} and in the completion script.
 */
@NullMarked
package org.mlmc.app.output;

import org.jspecify.annotations.NullMarked;
