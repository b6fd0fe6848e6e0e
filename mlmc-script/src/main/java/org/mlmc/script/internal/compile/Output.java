package org.mlmc.script.internal.compile;

import org.mlmc.api.expression.Node;

/**
 * What one statement, in one turn of its loops, gives the contract.
 *
 * @param at where the statement is
 * @param isRedemption whether the value says that the contract ends, or else is paid
 */
public record Output(int at, boolean isRedemption, double time, Node value) {
  Output with(Node other) {
    return new Output(at, isRedemption, time, other);
  }
}
