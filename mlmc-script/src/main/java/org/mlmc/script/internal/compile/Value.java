package org.mlmc.script.internal.compile;

import java.util.List;
import org.mlmc.api.expression.Node;

/** What a name or an expression stands for. */
public sealed interface Value {
  record Amount(Node node) implements Value {}

  record Items(List<Double> numbers) implements Value {}

  /** All times from today to maturity. */
  record Continuous() implements Value {}
}
