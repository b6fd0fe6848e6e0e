/** Benchmarks. Each prints a table whose ratios come from one run. */
@NullMarked
package org.mlmc.bench;

import org.jspecify.annotations.NullMarked;
