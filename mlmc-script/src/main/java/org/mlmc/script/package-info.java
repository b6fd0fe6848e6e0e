/**
 * The payoff language. {@link org.mlmc.script.Script} is all of its API. A script goes through
 * these passes, each in a file of its own:
 *
 * <ol>
 *   <li>{@code Lexer} and {@code Parser} make its syntax, and {@code NameCheck} checks the names.
 *   <li>{@code Unroller} runs its loops and merges its branches into a graph of operations.
 *   <li>{@code BarrierPass}, {@code Hinges} and {@code ConditionPass} rewrite the graph where
 *       {@code Linearity} allows.
 *   <li>{@code Program} gives each operation a buffer, and {@code Evaluator} runs them on blocks of
 *       paths.
 * </ol>
 */
@NullMarked
package org.mlmc.script;

import org.jspecify.annotations.NullMarked;
