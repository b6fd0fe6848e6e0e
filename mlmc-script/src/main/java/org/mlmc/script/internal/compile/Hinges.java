package org.mlmc.script.internal.compile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.mlmc.api.capability.KnownPrices;
import org.mlmc.api.expression.Node;
import org.mlmc.api.expression.Op;
import org.mlmc.api.feature.Features;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.option.Control;
import org.mlmc.api.option.Option;
import org.mlmc.api.process.Process;

/**
 * Finds the calls and puts within a script. They give it controls, or a feature that can be
 * conditioned.
 */
public final class Hinges {
  /** More controls than this would cost more than they gain. */
  private static final int MOST_CONTROLS = 3;

  /** A node that is {@code floor + max(slope (feature - strike), 0)}. */
  private record Hinge(Node node, Node feature, double slope, double strike, double floor) {}

  private record Line(Node feature, double slope, double intercept) {}

  private final List<Output> outputs;
  private final List<Hinge> hinges = new ArrayList<>();
  private final Map<Node, Line> lines = new HashMap<>();
  private final List<Node> features;

  public Hinges(List<Output> outputs) {
    this.outputs = outputs;
    List<Node> nodes = ScriptGraph.needed(outputs);
    nodes.forEach(this::visit);
    features = nodes.stream().filter(Node::isFeature).toList();
  }

  /**
   * The outputs on the feature of a call or a put, if they are linear in one and read nothing else.
   */
  public List<Output> onExcess(ScriptGraph graph) {
    if (hinges.size() != 1
        || features.size() != 1
        || Read.kind(features.get(0)) != Read.Kind.PRICE) {
      return outputs;
    }
    Hinge hinge = hinges.get(0);
    Node excess =
        graph.read(
            hinge.slope() > 0 ? Read.Kind.CALL : Read.Kind.PUT,
            Read.window(hinge.feature()),
            graph.constant(hinge.strike()));
    Node scaled = graph.of(Op.MULTIPLY, graph.constant(Math.abs(hinge.slope())), excess);
    List<Output> result =
        graph.changed(
            outputs, Map.of(hinge.node(), graph.of(Op.ADD, scaled, graph.constant(hinge.floor()))));
    return !ScriptGraph.needed(result).contains(hinge.feature())
            && new Linearity(result, List.of(excess)).holdsFor(excess)
        ? result
        : outputs;
  }

  /**
   * The geometric option for one on an average, and the vanilla one for an option behind a barrier.
   * Without a barrier, that might be the script itself.
   */
  public List<Control> controls(Process process) {
    KnownPrices known = process.capability(KnownPrices.class).orElse(null);
    if (known == null || process.assets() != 1) {
      return List.of();
    }
    boolean hasBarrier = features.stream().anyMatch(feature -> feature.isTest);
    List<Control> controls = new ArrayList<>();
    for (Hinge hinge : hinges) {
      if (controls.size() < MOST_CONTROLS
          && (Read.kind(hinge.feature()) == Read.Kind.AVERAGE || hasBarrier)) {
        control(hinge, known).ifPresent(controls::add);
      }
    }
    return controls;
  }

  private static Optional<Control> control(Hinge hinge, KnownPrices known) {
    Window window = Read.window(hinge.feature());
    double sign = Math.signum(hinge.slope());
    double strike = hinge.strike();
    if (Read.kind(hinge.feature()) == Read.Kind.PRICE) {
      Option vanilla =
          Option.paying(
              window.end(),
              Features.price(0, window.end()),
              price -> Math.max(sign * (price - strike), 0));
      return known.european(sign, strike, window.end()).stream()
          .mapToObj(price -> new Control("vanilla", vanilla, price))
          .findFirst();
    }
    Option geometric =
        Option.paying(
            window.end(),
            Features.logAverage(0, window.monitoring(), window.end()),
            mean -> Math.max(sign * (Elementary.exp(mean) - strike), 0));
    return known.geometricAsian(sign, strike, window.end(), window.times()).stream()
        .mapToObj(price -> new Control("geometric-asian", geometric, price))
        .findFirst();
  }

  private void visit(Node node) {
    if (Read.kind(node) == Read.Kind.PRICE || Read.kind(node) == Read.Kind.AVERAGE) {
      lines.put(node, new Line(node, 1, 0));
    }
    if (node.operands.size() != 2) {
      return;
    }
    boolean isFirst = node.operand(1).isConstant();
    Line line = lines.get(node.operand(isFirst ? 0 : 1));
    Node other = node.operand(isFirst ? 1 : 0);
    if (line == null || !other.isConstant() || !node.isTotal) {
      return;
    }
    if (node.op == Op.MAX) {
      double strike = (other.value - line.intercept()) / line.slope();
      if (strike > 0 && Double.isFinite(strike)) {
        hinges.add(new Hinge(node, line.feature(), line.slope(), strike, other.value));
      }
    } else if (node.op == Op.ADD
        || node.op == Op.SUBTRACT
        || node.op == Op.MULTIPLY
        || (node.op == Op.DIVIDE && isFirst)) {
      DoubleUnaryOperator apply =
          x -> isFirst ? node.op.apply(x, other.value, 0) : node.op.apply(other.value, x, 0);
      double slope =
          node.op == Op.ADD || node.op == Op.SUBTRACT
              ? (node.op == Op.ADD || isFirst ? line.slope() : -line.slope())
              : apply.applyAsDouble(line.slope());
      lines.put(node, new Line(line.feature(), slope, apply.applyAsDouble(line.intercept())));
    }
  }
}
