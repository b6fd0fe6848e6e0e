/** The Guice modules that build a run from its options and a job from its file. */
@NullMarked
package org.mlmc.app.wiring;

import org.jspecify.annotations.NullMarked;
