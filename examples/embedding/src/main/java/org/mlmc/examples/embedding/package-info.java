/** A program that embeds the pricer, with no Guice, HOCON or logback. */
@NullMarked
package org.mlmc.examples.embedding;

import org.jspecify.annotations.NullMarked;
