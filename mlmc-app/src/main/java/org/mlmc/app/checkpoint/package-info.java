/**
 * Checkpoints: a run's progress in a file, saved atomically. The format is in docs/long-runs.md.
 */
@NullMarked
package org.mlmc.app.checkpoint;

import org.jspecify.annotations.NullMarked;
