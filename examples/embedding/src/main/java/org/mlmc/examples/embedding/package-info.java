/** A program that embeds the pricer, with no Guice and no HOCON. */
@NullMarked
package org.mlmc.examples.embedding;

import org.jspecify.annotations.NullMarked;
