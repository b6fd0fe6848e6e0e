package org.mlmc.api.dynamics;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.capability.Input;
import org.mlmc.api.expression.Expression;
import org.mlmc.api.expression.Graph;
import org.mlmc.api.expression.Node;
import org.mlmc.api.expression.Op;
import org.mlmc.api.process.Curve;

/**
 * What {@link Dynamics} are written on: dX = drift dt + the sum over j of diffusion_j dW_j, with
 * independent Brownian motions. Each input has the dotted key under which a job states it, and
 * under which its sensitivity is reported.
 */
public final class Equations {
  /** One component of the state. */
  static final class Component {
    final Node node;
    final boolean isPrice;
    boolean isNonNegative;
    boolean discounts;
    Node initial;
    Node drift;
    List<Node> diffusion = List.of();

    Component(Graph graph, Node initial, boolean isPrice) {
      this.initial = initial;
      this.isPrice = isPrice;
      node = graph.variable(true);
      drift = graph.constant(0);
    }
  }

  final Graph graph = new Graph(true);
  final Node time = graph.variable(false);

  /** The prices come first. */
  final List<Component> components = new ArrayList<>();

  // By key. A value is a Double or a Curve.
  final Map<String, Node> inputs = new LinkedHashMap<>();
  final Map<String, Object> values = new LinkedHashMap<>();
  final Map<String, Input> roles = new HashMap<>();

  boolean isLogarithmic;
  @Nullable String rateKey;

  Equations() {}

  /** The time in years from today. */
  public Expression time() {
    return of(time);
  }

  /** A parameter. It has the {@link Input#usual} role of its key, unless it is given one. */
  public Expression input(String key, double value) {
    return declare(key, value);
  }

  /** A parameter that may change with time. */
  public Expression input(String key, Curve value) {
    return declare(key, value);
  }

  /** Says what an input is, such as the one that vega is by. */
  public void describe(String key, Input input) {
    roles.put(key, input);
  }

  /**
   * The interest rate. It discounts the payments, and rho is by it. Without one, nothing is
   * discounted.
   */
  public Expression rate(String key, Curve value) {
    if (rateKey != null || components.stream().anyMatch(component -> component.discounts)) {
      throw new IllegalStateException(
          "a model has one rate, which it declares before a short rate");
    }
    rateKey = key;
    describe(key, Input.of(Input.Role.RATE, 0));
    return input(key, value);
  }

  /**
   * The next price that options see. If all prices move in proportion to themselves, the model
   * steps their logarithms.
   */
  public Expression price(String key, double spot) {
    return price(key, spot, false);
  }

  /** The logarithm of the next price. A model cannot have both kinds. */
  public Expression logPrice(String key, double spot) {
    return price(key, spot, true);
  }

  /** A further component, which starts at a function of the inputs. */
  public Expression state(Expression initial) {
    Node start = initial.in(graph);
    if (start.isRandom) {
      throw new IllegalArgumentException("a component cannot start at a function of the state");
    }
    components.add(new Component(graph, start, false));
    return of(components.get(components.size() - 1).node);
  }

  /**
   * A component as the equations are to read it: as no less than 0. Such a price stops at 0; any
   * other component keeps its sign, which is full truncation.
   */
  public Expression nonNegative(Expression component) {
    find(component).isNonNegative = true;
    return component.max(0);
  }

  /**
   * Says how a component moves: its drift, and its diffusion along each Brownian motion. One that
   * is never given these stands still.
   */
  public void evolve(Expression component, Expression drift, Expression... diffusion) {
    Component own = find(component);
    own.drift = drift.in(graph);
    own.diffusion = Stream.of(diffusion).map(term -> term.in(graph)).toList();
  }

  /** Discounts each path at a short rate, in place of {@link #rate}. */
  public void discountAt(Expression shortRate) {
    if (components.stream().anyMatch(component -> component.discounts)) {
      throw new IllegalStateException("a model has one short rate");
    }
    Expression integral = state(shortRate.constant(0));
    evolve(
        integral,
        rateKey == null
            ? shortRate
            : shortRate.minus(of(Objects.requireNonNull(inputs.get(rateKey)))));
    find(integral).discounts = true;
  }

  /** Lets a price that has its equation grow by a further rate per year. */
  public void grow(int asset, Expression rate) {
    Component price = components.get(Objects.checkIndex(asset, assets()));
    price.drift = of(price.drift).plus(isLogarithmic ? rate : rate.times(of(price.node))).in(graph);
  }

  int assets() {
    return (int) components.stream().filter(component -> component.isPrice).count();
  }

  int factors() {
    return components.stream()
        .mapToInt(component -> component.diffusion.size())
        .reduce(1, Math::max);
  }

  Node diffusion(int component, int factor) {
    List<Node> own = components.get(component).diffusion;
    return factor < own.size() ? own.get(factor) : graph.constant(0);
  }

  /** The drift and the diffusion of some components. */
  static List<Node> coefficients(List<Component> some) {
    return some.stream()
        .flatMap(one -> Stream.concat(Stream.of(one.drift), one.diffusion.stream()))
        .toList();
  }

  Expression of(Node node) {
    return new Expression(graph, node);
  }

  /** The same equations on a graph of their own. */
  Equations copy() {
    return copy(false);
  }

  /** The same, in which the prices may be read as the exponentials of their components. */
  Equations copy(boolean exponentiates) {
    Equations copy = new Equations();
    Map<Node, Node> made = new HashMap<>(Map.of(time, copy.time));
    inputs.forEach(
        (key, node) ->
            made.put(
                node, copy.declare(key, Objects.requireNonNull(values.get(key))).in(copy.graph)));
    for (Component old : components) {
      Component own =
          new Component(
              copy.graph, copy.graph.replaced(List.of(old.initial), made).get(0), old.isPrice);
      own.isNonNegative = old.isNonNegative;
      own.discounts = old.discounts;
      copy.components.add(own);
      made.put(old.node, exponentiates && old.isPrice ? copy.graph.of(Op.EXP, own.node) : own.node);
    }
    Iterator<Node> terms = copy.graph.replaced(coefficients(components), made).iterator();
    for (int c = 0; c < components.size(); c++) {
      copy.components.get(c).drift = terms.next();
      copy.components.get(c).diffusion =
          components.get(c).diffusion.stream().map(old -> terms.next()).toList();
    }
    copy.roles.putAll(roles);
    copy.rateKey = rateKey;
    copy.isLogarithmic = isLogarithmic;
    return copy;
  }

  private Expression declare(String key, Object value) {
    if (values.put(key, value) != null) {
      throw new IllegalArgumentException("the input " + key + " is declared twice");
    }
    return of(inputs.computeIfAbsent(key, own -> graph.variable(false)));
  }

  private Expression price(String key, double spot, boolean isLogarithm) {
    int asset = assets();
    if (asset > 0 && isLogarithmic != isLogarithm) {
      throw new IllegalStateException("a model cannot have both prices and their logarithms");
    }
    isLogarithmic = isLogarithm;
    describe(key, Input.of(Input.Role.SPOT, asset));
    Expression today = input(key, spot);
    components.add(
        asset, new Component(graph, (isLogarithm ? today.log() : today).in(graph), true));
    return of(components.get(asset).node);
  }

  private Component find(Expression component) {
    Node given = component.in(graph);
    Node node = given.op == Op.MAX && given.operand(1).is(0) ? given.operand(0) : given;
    return components.stream()
        .filter(own -> own.node.equals(node))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("this is no component of the state"));
  }
}
