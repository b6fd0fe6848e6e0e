/**
 * The Guice modules that build a run from its options and a job from its file, and the set-up of
 * logging.
 */
@NullMarked
package org.mlmc.app.wiring;

import org.jspecify.annotations.NullMarked;
