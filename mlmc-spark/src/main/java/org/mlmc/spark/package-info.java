/**
 * Apache Spark as a place to compute. It carries work out and tallies back, and holds no algorithm.
 */
@NullMarked
package org.mlmc.spark;

import org.jspecify.annotations.NullMarked;
