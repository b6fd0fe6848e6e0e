package org.mlmc.script.internal.compile;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mlmc.api.expression.Node;
import org.mlmc.api.expression.Op;
import org.mlmc.api.internal.Timeline;
import org.mlmc.api.parameter.Words;
import org.mlmc.script.internal.syntax.Statement;
import org.mlmc.script.internal.syntax.Text;

/**
 * Runs a script once for all paths. Loops are unrolled, both sides of a branch are taken and their
 * variables merged, and each payment is masked by the test that a path reaches it.
 */
public final class Unroller {
  /** A branch that has been run: its test, its variables, and whether a path comes out of it. */
  private record Branch(Node test, Map<String, Value> names, Node goesOn) {}

  private final Text text;
  private final ScriptGraph graph;
  private final PathReader reader;
  private final Expressions expressions;
  private final List<Output> outputs = new ArrayList<>();
  private Map<String, Value> names;

  private Unroller(
      Text text, ScriptGraph graph, PathReader reader, double maturity, Map<String, Value> given) {
    this.text = text;
    this.graph = graph;
    this.reader = reader;
    expressions = new Expressions(text, graph, reader, maturity);
    names = new LinkedHashMap<>(given);
  }

  public static List<Output> unroll(
      Text text,
      List<Statement> script,
      ScriptGraph graph,
      PathReader reader,
      double maturity,
      Map<String, Value> given) {
    Unroller unroller = new Unroller(text, graph, reader, maturity, given);
    unroller.run(script, graph.constant(1));
    return unroller.outputs;
  }

  /** Runs a block on the paths that reach it, and returns whether one that does comes out of it. */
  private Node run(List<Statement> block, Node reach) {
    int firstOutput = outputs.size();
    Node goesOn = graph.constant(1);
    Node here = reach;
    for (int k = 0; k < block.size() && !here.is(0); k++) {
      Statement statement = block.get(k);
      expressions.count(1, statement.at());
      Node passes = graph.constant(1);
      if (statement instanceof Statement.Assign assign) {
        names.put(assign.name(), expressions.value(assign.value(), names));
      } else if (statement instanceof Statement.Pay pay) {
        pay(pay, here);
      } else if (statement instanceof Statement.If branches) {
        passes = branch(branches, here);
      } else if (statement instanceof Statement.For loop) {
        passes = loop(loop, here);
      } else {
        stop(statement.at(), here, outputs.subList(firstOutput, outputs.size()));
        passes = graph.constant(0);
      }
      goesOn = graph.and(goesOn, passes);
      here = graph.and(here, passes);
    }
    return goesOn;
  }

  private void pay(Statement.Pay pay, Node reach) {
    Node amount = graph.and(reach, expressions.amount(pay.amount(), names));
    double time = reader.time(expressions.fixed(pay.time(), names, "a time"), pay.time().at());
    if (amount.isRandom && amount.horizon > time) {
      throw text.refusal(
          pay.at(),
          "this payment at "
              + Words.quote(time)
              + " depends on the price at "
              + Words.quote(amount.horizon)
              + ", which is later"
              + (reach.horizon > time ? ", through an if or a stop before it" : ""));
    }
    if (time >= Timeline.FIXED_TODAY) {
      if (amount.isConstant() && !amount.isTotal) {
        throw text.refusal(pay.at(), "this payment is not a number");
      }
      outputs.add(new Output(pay.at(), false, Math.max(0, time), amount));
    }
  }

  /**
   * A path ends with the last payment of the stop's own block, and no sooner than it is known to.
   */
  private void stop(int at, Node reach, List<Output> inBlock) {
    double time = inBlock.stream().mapToDouble(Output::time).reduce(reach.horizon, Math::max);
    if (!reach.isConstant() || !inBlock.isEmpty()) {
      outputs.add(new Output(at, true, time, reach));
    }
  }

  private Node loop(Statement.For loop, Node reach) {
    List<Double> list = expressions.list(loop.list(), names);
    Node goesOn = graph.constant(1);
    Node here = reach;
    for (int k = 0; k < list.size() && !here.is(0); k++) {
      expressions.count(1, loop.at());
      names.put(loop.name(), new Value.Amount(graph.constant(list.get(k))));
      Node passes = run(loop.body(), here);
      goesOn = graph.and(goesOn, passes);
      here = graph.and(here, passes);
    }
    return goesOn;
  }

  private Node branch(Statement.If statement, Node reach) {
    Map<String, Value> before = names;
    Deque<Branch> taken = new ArrayDeque<>();
    Node left = reach;
    for (int k = 0; taken.isEmpty() || !taken.getFirst().test().is(1); k++) {
      Node test =
          k < statement.tests().size()
              ? expressions.test(statement.tests().get(k), before)
              : graph.constant(1);
      if (!test.is(0)) {
        expressions.count(before.size() / Long.SIZE, statement.at());
        names = new LinkedHashMap<>(before);
        Node goesOn = run(statement.blocks().get(k), graph.and(left, test));
        taken.push(new Branch(test, names, goesOn));
        left = graph.and(left, graph.not(test));
      }
    }
    Node goesOn = taken.pop().goesOn();
    for (Branch branch : taken) {
      // What a path that has stopped would hold does not matter.
      if (goesOn.is(0)) {
        names = branch.names();
      } else if (!branch.goesOn().is(0)) {
        merge(branch, statement.at());
      }
      goesOn = graph.of(Op.SELECT, branch.test(), branch.goesOn(), goesOn);
    }
    return goesOn;
  }

  /**
   * Takes a branch's variables where its test holds. One that a path has not assigned is not a
   * number there.
   */
  private void merge(Branch branch, int at) {
    Value none = new Value.Amount(graph.constant(Double.NaN));
    branch
        .names()
        .forEach(
            (name, value) -> names.putIfAbsent(name, value instanceof Value.Amount ? none : value));
    names.replaceAll(
        (name, otherwise) -> {
          Value then =
              branch
                  .names()
                  .getOrDefault(name, otherwise instanceof Value.Amount ? none : otherwise);
          if (then instanceof Value.Amount ifSo && otherwise instanceof Value.Amount ifNot) {
            return ifSo.node().equals(ifNot.node())
                ? then
                : new Value.Amount(graph.of(Op.SELECT, branch.test(), ifSo.node(), ifNot.node()));
          }
          if (!then.equals(otherwise)) {
            throw text.refusal(at, "the list " + name + " may not depend on the path");
          }
          return then;
        });
  }
}
