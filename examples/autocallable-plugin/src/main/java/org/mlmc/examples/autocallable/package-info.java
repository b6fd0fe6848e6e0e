/** A plugin: an option, a process that is only drift and diffusion, and a scheme. */
@NullMarked
package org.mlmc.examples.autocallable;

import org.jspecify.annotations.NullMarked;
