package org.mlmc.api.dynamics;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.capability.Input;
import org.mlmc.api.expression.Formula;
import org.mlmc.api.expression.Node;
import org.mlmc.api.expression.Op;
import org.mlmc.api.expression.Runner;

/**
 * What follows from some equations whatever the values of their inputs. Models that differ in those
 * alone share it. Thread-safe.
 */
final class Form {
  /** A formula, and the runners that no thread is using, each with its capacity. */
  private record Compiled(Formula formula, Queue<Map.Entry<Runner, Integer>> idle) {}

  /** They are not to be changed. */
  final Equations equations;

  final List<String> keys;
  final int size;
  final int assets;
  final int factors;

  /** The keys of the inputs that the drift or the diffusion reads. */
  final List<String> coefficientKeys;

  /** Whether those are the same on all paths, and constant between the break times. */
  final boolean isConstant;

  /** Whether they read the time, other than to compare it with a number. */
  final boolean readsTime;

  /** Whether they jump with the state, other than at zero. */
  final boolean jumps;

  /** Whether they hold any comparison but that with zero. */
  final boolean compares;

  /** See {@link SquareRootForm#mayHold}. */
  final boolean mayBeSquareRoot;

  private final Map<String, Input> roles;
  private final Map<Object, Compiled> formulas = new ConcurrentHashMap<>();
  private volatile @Nullable Boolean commutes;

  Form(Equations equations) {
    this.equations = equations;
    keys = List.copyOf(equations.inputs.keySet());
    size = equations.components.size();
    assets = equations.assets();
    factors = equations.factors();
    if (size == 0) {
      throw new IllegalArgumentException("a model needs a price or another component");
    }
    List<Node> nodes = Node.needed(Equations.coefficients(equations.components));
    coefficientKeys =
        keys.stream().filter(key -> nodes.contains(equations.inputs.get(key))).toList();
    readsTime =
        Equations.coefficients(equations.components).contains(equations.time)
            || nodes.stream()
                .anyMatch(
                    node ->
                        node.operands.contains(equations.time) && !isTestOfTime(equations, node));
    isConstant =
        !readsTime
            && equations.components.stream().noneMatch(own -> own.isPrice && own.isNonNegative)
            && nodes.stream().noneMatch(node -> node.isRandom);
    List<Node> tests =
        nodes.stream().filter(node -> node.op == Op.ABOVE && !isAtZero(node)).toList();
    jumps = tests.stream().anyMatch(test -> test.isRandom);
    compares = !tests.isEmpty();
    roles = roles(equations.copy());
    mayBeSquareRoot = SquareRootForm.mayHold(equations.copy());
  }

  /** The numbers that the time is compared with. */
  static List<Node> switchTimes(Equations own) {
    return Node.needed(Equations.coefficients(own.components)).stream()
        .filter(node -> isTestOfTime(own, node))
        .map(node -> node.operand(node.operand(0).equals(own.time) ? 1 : 0))
        .toList();
  }

  Optional<Input> role(String key) {
    return Optional.ofNullable(roles.get(key));
  }

  boolean commutes() {
    Boolean known = commutes;
    if (known == null) {
      known = factors == 1 || new Derivation(equations).commutes();
      commutes = known;
    }
    return known;
  }

  /** A formula, which is derived once for each name. */
  Formula formula(Object name, Function<Derivation, Formula> derive) {
    return compiled(name, derive).formula();
  }

  /** Runs a formula on any thread. */
  void run(
      Object name,
      Function<Derivation, Formula> derive,
      double[][] rows,
      double[] numbers,
      double[][] out,
      int n) {
    Compiled compiled = compiled(name, derive);
    Map.Entry<Runner, Integer> runner = compiled.idle().poll();
    if (runner == null || runner.getValue() < n) {
      runner = Map.entry(compiled.formula().runner(n), n);
    }
    runner.getKey().run(rows, numbers, out, n);
    compiled.idle().add(runner);
  }

  private Compiled compiled(Object name, Function<Derivation, Formula> derive) {
    return formulas.computeIfAbsent(
        name,
        key ->
            new Compiled(derive.apply(new Derivation(equations)), new ConcurrentLinkedQueue<>()));
  }

  /**
   * An input that moves nothing but the growth of a price is a yield, unless it is said to be
   * something else.
   */
  private static Map<String, Input> roles(Equations own) {
    Map<String, Input> roles = new HashMap<>(own.roles);
    List<Node> others = new ArrayList<>();
    List<List<Node>> growths = new ArrayList<>();
    for (Equations.Component component : own.components) {
      Optional<Node> growth =
          component.isPrice ? Proportions.growth(own, growths.size()) : Optional.empty();
      growths.add(Node.needed(growth.stream().toList()));
      others.addAll(
          growth.isPresent() ? component.diffusion : Equations.coefficients(List.of(component)));
      others.add(component.initial);
    }
    Set<Node> elsewhere = Set.copyOf(Node.needed(others));
    own.inputs.forEach(
        (key, node) ->
            IntStream.range(0, growths.size())
                .filter(asset -> growths.get(asset).contains(node) && !elsewhere.contains(node))
                .forEach(asset -> roles.putIfAbsent(key, Input.of(Input.Role.YIELD, asset))));
    return roles;
  }

  private static boolean isTestOfTime(Equations own, Node node) {
    return node.op == Op.ABOVE
        && !node.isRandom
        && node.operands.contains(own.time)
        && node.operands.stream()
            .anyMatch(other -> !Node.needed(List.of(other)).contains(own.time));
  }

  private boolean isAtZero(Node test) {
    Node read =
        test.operand(0).op == Op.MAX && test.operand(0).operand(1).is(0)
            ? test.operand(0).operand(0)
            : test.operand(0);
    return test.operand(1).is(0)
        && equations.components.stream()
            .anyMatch(own -> own.isNonNegative && own.node.equals(read));
  }
}
