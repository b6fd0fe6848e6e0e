package org.mlmc.api.expression;

import java.util.Arrays;
import java.util.List;
import org.mlmc.api.internal.Internal;
import org.mlmc.api.numerics.Rows;

/** Computes a {@link Formula} on blocks of paths. It belongs to one thread. */
public final class Runner {
  /** Turns the margins of a comparison into its outcomes, or into their slopes, in place. */
  @Internal
  public interface Test {
    /** Does so on n paths. */
    void apply(Node node, double[] margins, int n);
  }

  private final Schedule schedule;
  private final Schedule.Step[] steps;
  private final Test test;
  private final double[][] rows;
  private final double[] numbers;

  /** Room for the operands that are numbers. */
  private final double[][] scratch;

  private boolean hasNumbers;
  private boolean isCareful;
  private boolean forgives;

  Runner(Schedule schedule, int capacity, Test test) {
    this.schedule = schedule;
    this.test = test;
    steps = schedule.steps.toArray(new Schedule.Step[0]);
    int given = schedule.rows + schedule.outputs;
    rows = new double[given + schedule.buffers][];
    Arrays.setAll(rows, k -> new double[k < given ? 0 : capacity]);
    numbers = schedule.constants.clone();
    scratch = new double[3][capacity];
  }

  /**
   * Computes the first n paths. An output may be the same array as the row of its own number, but
   * no other.
   */
  public void run(double[][] inputs, double[] given, double[][] outputs, int n) {
    System.arraycopy(inputs, 0, rows, 0, schedule.rows);
    System.arraycopy(outputs, 0, rows, schedule.rows, schedule.outputs);
    if (!hasNumbers
        || !Arrays.equals(given, 0, schedule.numbers, numbers, 1, 1 + schedule.numbers)) {
      hasNumbers = true;
      System.arraycopy(given, 0, numbers, 1, schedule.numbers);
      for (Schedule.Scalar scalar : schedule.scalars) {
        numbers[scalar.out()] =
            scalar.op().apply(numbers[scalar.a()], numbers[scalar.b()], numbers[scalar.c()]);
      }
    }
    for (Schedule.Step step : steps) {
      Node node = step.node();
      if (node == null) {
        add(
            step.terms().get(0),
            step.terms().get(1),
            number(step.terms().get(2)),
            rows[step.out()],
            n);
      } else {
        apply(node, step.terms(), rows[step.out()], n);
      }
    }
  }

  /**
   * From now on, takes real branches where it has blended both sides by arithmetic. That is slower,
   * and gives the same digits, but a side that a path does not take can no longer spoil it.
   *
   * @param zeroTimesAnything whether that product is 0, as for the derivatives of such a side
   */
  @Internal
  public void branch(boolean zeroTimesAnything) {
    isCareful = true;
    forgives = zeroTimesAnything;
  }

  private void add(Schedule.Term p, Schedule.Term q, double c, double[] out, int n) {
    if (forgives) {
      for (int i = 0; i < n; i++) {
        out[i] = forgiven(p, i) + forgiven(q, i) + c;
      }
    } else if (p.x() == Schedule.NONE) {
      Rows.fill(c, out, n);
    } else if (q.x() == Schedule.NONE && p.y() == Schedule.NONE) {
      Rows.affine(number(p), rows[p.x()], c, out, n);
    } else if (q.x() == Schedule.NONE) {
      Loops.product(number(p), rows[p.x()], rows[p.y()], c, out, n);
    } else if (p.y() == Schedule.NONE) {
      Loops.sum(number(p), rows[p.x()], number(q), rows[q.x()], c, out, n);
    } else if (q.y() == Schedule.NONE) {
      Loops.productAndRow(number(p), rows[p.x()], rows[p.y()], number(q), rows[q.x()], c, out, n);
    } else {
      Loops.products(
          number(p), rows[p.x()], rows[p.y()], number(q), rows[q.x()], rows[q.y()], c, out, n);
    }
  }

  private double forgiven(Schedule.Term term, int path) {
    double x = term.x() == Schedule.NONE ? 0 : rows[term.x()][path];
    double y = term.y() == Schedule.NONE ? 1 : rows[term.y()][path];
    return x == 0 || y == 0 || number(term) == 0 ? 0 : number(term) * (x * y);
  }

  private void apply(Node node, List<Schedule.Term> operands, double[] out, int n) {
    Schedule.Term a = operands.get(0);
    Schedule.Term b = operands.get(Math.min(1, operands.size() - 1));
    Schedule.Term c = operands.get(operands.size() - 1);
    if (node.op == Op.ABOVE || node.op == Op.SLOPE) {
      margin(a, b, out, n);
      test.apply(node, out, n);
    } else if (isCareful && node.op == Op.SELECT) {
      node.op.apply(row(a, 0, n), row(b, 1, n), row(c, 2, n), out, n);
    } else if (node.op == Op.SELECT && node.operand(2).is(0)) {
      Rows.multiply(row(a, 0, n), row(b, 1, n), out, n);
    } else if (!isCareful && node.op == Op.MAX && node.operand(1).is(0)) {
      Rows.positivePart(1, rows[a.x()], 0, out, n);
    } else {
      Loops.run(
          node.op, row(a, 0, n), row(b, 1, n), node.op == Op.SELECT ? row(c, 2, n) : out, out, n);
    }
  }

  /** How far one value is above another, less what still counts as a tie with a number. */
  private void margin(Schedule.Term a, Schedule.Term b, double[] out, int n) {
    if (a.x() != Schedule.NONE && b.x() != Schedule.NONE) {
      Rows.combine(1, rows[a.x()], -1, rows[b.x()], out, n);
      return;
    }
    double sign = a.x() != Schedule.NONE ? 1 : -1;
    double level = number(sign > 0 ? b : a);
    double tie = Double.isFinite(level) ? Op.TIE * Math.abs(level) : 0;
    Rows.affine(sign, rows[(sign > 0 ? a : b).x()], -(sign * level + tie), out, n);
  }

  private double number(Schedule.Term term) {
    return term.sign() * numbers[term.scale()];
  }

  private double[] row(Schedule.Term operand, int slot, int n) {
    if (operand.x() != Schedule.NONE) {
      return rows[operand.x()];
    }
    Rows.fill(number(operand), scratch[slot], n);
    return scratch[slot];
  }
}
