/**
 * Evidence for a model validator. For {@code mlmc diagnose}, a {@code ConvergenceCheck} makes the
 * {@code Diagnosis} of one job. For {@code mlmc compare}, a {@code Study} of several methods is run
 * into a {@code Comparison}.
 */
@NullMarked
package org.mlmc.app.diagnostics;

import org.jspecify.annotations.NullMarked;
