package org.mlmc.api.expression;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Turns nodes into passes over a block. A pass takes in the products and the sums that nothing else
 * needs, since its time goes to memory and not to arithmetic.
 */
final class Fusion {
  /** sign * scale * the product of up to two rows. Without a scale, that is 1. */
  record Term(double sign, @Nullable Node scale, List<Node> rows) {}

  /**
   * One loop. It adds up its terms, or if it has none, applies its node's operation.
   *
   * @param target where it writes; null for a buffer that holds its node
   */
  record Pass(Node node, List<Term> terms, Formula.@Nullable Target target) {
    List<Node> reads() {
      return terms.isEmpty()
          ? node.operands.stream().filter(operand -> operand.isRandom).toList()
          : terms.stream().flatMap(term -> term.rows().stream()).toList();
    }
  }

  private final Map<Node, Integer> uses = new HashMap<>();

  private Fusion() {}

  /** The passes that give some targets, in order, from all the nodes that those need. */
  static List<Pass> passes(List<Node> nodes, List<Formula.Target> targets) {
    Fusion fusion = new Fusion();
    nodes.forEach(
        node -> node.operands.forEach(operand -> fusion.uses.merge(operand, 1, Integer::sum)));
    Map<Node, List<Formula.Target>> byValue = new HashMap<>();
    for (Formula.Target target : targets) {
      fusion.uses.merge(target.value(), 1, Integer::sum);
      byValue.computeIfAbsent(target.value(), value -> new ArrayList<>()).add(target);
    }
    Deque<Pass> passes = new ArrayDeque<>();
    Set<Node> read = new HashSet<>();
    for (int place = nodes.size() - 1; place >= 0; place--) {
      Node node = nodes.get(place);
      for (Formula.Target target : byValue.getOrDefault(node, List.of())) {
        passes.push(fusion.pass(target));
        read.addAll(passes.getFirst().reads());
      }
      if (read.contains(node) && node.op != Op.READ) {
        passes.push(new Pass(node, fusion.terms(node), null));
        read.addAll(passes.getFirst().reads());
      }
    }
    return List.copyOf(passes);
  }

  private Pass pass(Formula.Target target) {
    Node node = target.value();
    boolean isOwn = !target.adds() && node.isRandom && node.op != Op.READ && isSingle(node);
    return new Pass(node, isOwn ? terms(node) : List.of(term(1, node)), target);
  }

  /** At most two that have rows, and one that has none. */
  private List<Term> terms(Node node) {
    if (node.op == Op.MULTIPLY) {
      return List.of(product(1, node));
    }
    if (!isSum(node)) {
      return List.of();
    }
    List<Term> terms = new ArrayList<>();
    for (int k = 0; k < 2; k++) {
      Node part = node.operand(k);
      double sign = k == 1 && node.op == Op.SUBTRACT ? -1 : 1;
      if (!node.operand(1 - k).isRandom
          && isSum(part)
          && isSingle(part)
          && part.operand(0).isRandom
          && part.operand(1).isRandom) {
        terms.add(term(sign, part.operand(0)));
        terms.add(term(part.op == Op.SUBTRACT ? -sign : sign, part.operand(1)));
      } else {
        terms.add(term(sign, part));
      }
    }
    return terms;
  }

  /** A scale costs a pass nothing, so it is taken in however often it is used. */
  private Term term(double sign, Node node) {
    if (!node.isRandom) {
      return new Term(sign, node, List.of());
    }
    return node.op == Op.MULTIPLY && (isSingle(node) || !isOfRows(node))
        ? product(sign, node)
        : new Term(sign, null, List.of(node));
  }

  private Term product(double sign, Node node) {
    if (isOfRows(node)) {
      return new Term(sign, null, node.operands);
    }
    int fixed = node.operand(0).isRandom ? 1 : 0;
    Node row = node.operand(1 - fixed);
    return new Term(
        sign, node.operand(fixed), isOfRows(row) && isSingle(row) ? row.operands : List.of(row));
  }

  private boolean isSingle(Node node) {
    return uses.getOrDefault(node, 0) == 1;
  }

  private static boolean isOfRows(Node node) {
    return node.op == Op.MULTIPLY && node.operand(0).isRandom && node.operand(1).isRandom;
  }

  private static boolean isSum(Node node) {
    return node.op == Op.ADD || node.op == Op.SUBTRACT;
  }
}
