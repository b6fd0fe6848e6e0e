/**
 * The engine that models, features and scripts share: expressions, their derivatives by one reverse
 * sweep, and their values on blocks of paths.
 */
@NullMarked
package org.mlmc.api.expression;

import org.jspecify.annotations.NullMarked;
