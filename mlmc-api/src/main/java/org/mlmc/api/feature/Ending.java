package org.mlmc.api.feature;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.expression.Expression;
import org.mlmc.api.expression.Formula;
import org.mlmc.api.expression.Runner;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Normal;
import org.mlmc.api.numerics.Rows;

/**
 * The features of the price at one time. Each states its formula once, and the reverse sweep gives
 * its derivatives.
 */
interface Ending extends Feature, Feature.Reversible {
  /** Beyond so many deviations, a normal distribution function is 0 or 1. */
  double FAR = 40;

  int asset();

  Side side();

  double level();

  double time();

  /** How the step that ends at the time gives the outputs. */
  Rule rule(Step step, boolean isToday);

  @Override
  default List<Double> dates() {
    return List.of(time());
  }

  @Override
  default double weakOrder(boolean exactBridge) {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  default List<Look> looks(int at) {
    return at == asset() ? Look.at(dates()) : List.of();
  }

  @Override
  default Optional<Feature> conditioned(Conditioning on) {
    return Optional.<Feature>of(new GivenVariance(asset(), side(), level(), time(), outputs()))
        .filter(feature -> on == Conditioning.VARIANCE && time() > 0);
  }

  @Override
  default Tracker tracker(int capacity) {
    Map<Equation, Runner> runners = new HashMap<>();
    return new Tracker() {
      @Override
      public void start(Step today, double[][] out) {
        if (time() == 0) {
          look(today, true, out);
        }
      }

      @Override
      public void advance(Step step, double[][] out) {
        if (step.endTime() == time() && time() > 0) {
          look(step, false, out);
        }
      }

      private void look(Step step, boolean isToday, double[][] out) {
        Rule rule = rule(step, isToday);
        runners
            .computeIfAbsent(rule.function, own -> own.forward().runner(capacity))
            .run(rule.rows, rule.numbers, out, step.size());
      }
    };
  }

  @Override
  default Recorder recorder(int capacity) {
    Map<Equation, Runner> runners = new HashMap<>();
    return (step, isToday, tape) -> {
      if (step.endTime() == time()) {
        int n = step.size();
        Rule rule = rule(step, isToday);
        Runner runner =
            runners.computeIfAbsent(rule.function, own -> own.reverse().runner(capacity));
        double[][] rows = Arrays.copyOf(rule.rows, rule.rows.length + outputs());
        double[][] bars = new double[rule.rows.length][];
        for (int k = 0; k < bars.length; k++) {
          rows[k] = tape.kept(rows[k], n);
          bars[k] = tape.row();
        }
        tape.onReturn(
            seeds -> {
              Arrays.stream(bars).forEach(row -> Rows.fill(0, row, n));
              IntStream.range(0, outputs())
                  .forEach(k -> rows[bars.length + k] = seeds.outputBar(k));
              runner.run(rows, rule.numbers, bars, n);
              rule.passing.pass(rows, bars, seeds, n);
            });
      }
    };
  }

  /**
   * A function of some rows, and of the side's sign, the level, the step's length and its last
   * piece's. It is compiled when first used.
   */
  final class Equation {
    private static final int NUMBERS = 4;

    private final int rows;
    private final UnaryOperator<List<Expression>> definition;
    private @Nullable Formula forward;
    private @Nullable Formula reverse;

    Equation(int rows, UnaryOperator<List<Expression>> definition) {
      this.rows = rows;
      this.definition = definition;
    }

    synchronized Formula forward() {
      forward = forward != null ? forward : Formula.of(rows, NUMBERS, definition);
      return forward;
    }

    synchronized Formula reverse() {
      reverse = reverse != null ? reverse : Formula.reverseOf(rows, NUMBERS, definition);
      return reverse;
    }
  }

  /** A function with its arguments at one step. */
  @SuppressWarnings("ArrayRecordComponent") // Buffers, and never compared.
  record Rule(Equation function, double[] numbers, Passing passing, double[]... rows) {}

  /** Passes the derivatives by a function's rows on to the path. */
  interface Passing {
    void pass(double[][] rows, double[][] bars, Seeds seeds, int n);
  }

  /** The rule of a function of the price itself. */
  default Rule ofPrice(Equation function, Step step) {
    boolean isLogarithmic = step.bridge(asset()).isLogarithmic();
    return new Rule(
        function,
        numbers(0, 0),
        (rows, bars, seeds, n) -> {
          if (isLogarithmic) {
            Rows.multiply(rows[0], bars[0], bars[0], n);
          }
          Rows.add(1, bars[0], seeds.node(asset()), n);
        },
        step.price(asset()));
  }

  default double[] numbers(double step, double piece) {
    return new double[] {side().sign(), level(), step, piece};
  }

  /** The chance that a lognormal price ends on the paying side, and its mean there. */
  private static List<Expression> lognormal(
      Expression mean, Expression deviation, Expression sign, Expression level) {
    Expression d = distance(mean.minus(level.max(Elementary.TINY).log()), deviation, sign);
    return List.of(
        d.normal(),
        mean.plus(deviation.times(deviation).times(0.5))
            .exp()
            .times(d.plus(sign.times(deviation)).normal()));
  }

  /** How many deviations a mean is on the paying side. Without any noise, a tie does not pay. */
  private static Expression distance(Expression aboveLevel, Expression deviation, Expression sign) {
    return sign.times(aboveLevel).minus(1e-100).over(deviation.plus(1e-120)).max(-FAR).min(FAR);
  }

  /** How far the price is beyond a level, or 0. */
  record Excess(int asset, Side side, double level, double time) implements Ending {
    private static final Equation EXCESS =
        new Equation(
            1, in -> List.of(in.get(0).times(in.get(1)).minus(in.get(2).times(in.get(1))).max(0)));

    @Override
    public Rule rule(Step step, boolean isToday) {
      return ofPrice(EXCESS, step);
    }
  }

  /**
   * {@link Excess} or {@link Indicator}, by their outputs, as a mean given the path of the
   * variance. These are Black's formulas with each path's own forward and variance.
   */
  record GivenVariance(int asset, Side side, double level, double time, int outputs)
      implements Ending {
    private static final Equation INDICATOR = new Equation(3, GivenVariance::indicator);
    private static final Equation EXCESS =
        new Equation(
            3,
            in -> {
              List<Expression> both = indicator(in);
              return List.of(in.get(3).times(both.get(1).minus(in.get(4).times(both.get(0)))));
            });

    @Override
    public Rule rule(Step step, boolean isToday) {
      Step.Conditioned given = (Step.Conditioned) step;
      return new Rule(
          outputs == 1 ? EXCESS : INDICATOR,
          numbers(0, 0),
          (rows, bars, seeds, n) -> {
            Rows.add(1, bars[0], seeds.node(asset), n);
            Rows.add(1, bars[1], seeds.residualShock(), n);
            Rows.add(1, bars[2], seeds.residualVariance(), n);
          },
          step.logPrice(asset),
          given.residualShock(),
          given.residualVariance());
    }

    private static List<Expression> indicator(List<Expression> in) {
      return lognormal(in.get(0).minus(in.get(1)), in.get(2).sqrt(), in.get(3), in.get(4));
    }
  }

  /**
   * The indicator of ending on one side of a level, and the price times it, as conditional means
   * over the last piece of the last step. That piece has the coefficients of the step's start.
   */
  record Indicator(int asset, Side side, double level, double time) implements Ending {
    private static final Equation SHARP =
        new Equation(
            1,
            in -> {
              Expression pays =
                  in.get(0).times(in.get(1)).minus(in.get(2).times(in.get(1))).above(0);
              return List.of(pays, pays.times(in.get(0)));
            });

    // The rows of these two are the start, the drift, the shock before the last piece, and the
    // variance.
    private static final Equation OF_LOGARITHM =
        new Equation(
            4, in -> lognormal(in.get(0).plus(move(in)), deviation(in), in.get(4), in.get(5)));
    private static final Equation OF_PRICE = new Equation(4, Indicator::ofPrice);

    @Override
    public int outputs() {
      return 2;
    }

    /** Half of the time is always simulated: smoothing over all of it would be a closed form. */
    @Override
    public List<Double> dates() {
      return List.of(time / 2, time);
    }

    @Override
    public Detail detail() {
      return Detail.PIECES;
    }

    @Override
    public double weakOrder(boolean exactBridge) {
      return exactBridge ? Double.POSITIVE_INFINITY : 1;
    }

    @Override
    public boolean isReversible(boolean hasDividends, boolean isLogarithmic) {
      return !hasDividends && isLogarithmic && time > 0;
    }

    @Override
    public Rule rule(Step step, boolean isToday) {
      if (isToday || step.endsInDividend()) {
        return ofPrice(SHARP, step);
      }
      Bridge bridge = step.bridge(asset);
      return new Rule(
          bridge.isLogarithmic() ? OF_LOGARITHM : OF_PRICE,
          numbers(step.endTime() - step.startTime(), bridge.length(bridge.pieces() - 1)),
          this::pass,
          bridge.start(),
          bridge.drift(),
          bridge.shockBeforeLastPiece(),
          bridge.variance());
    }

    /** The shock is in proportion to the volatility. */
    private void pass(double[][] rows, double[][] bars, Seeds seeds, int n) {
      Rows.add(1, bars[0], seeds.start(asset), n);
      Rows.add(1, bars[1], seeds.drift(asset), n);
      double[] sum = seeds.variance(asset);
      for (int i = 0; i < n; i++) {
        sum[i] += bars[3][i] + 0.5 * bars[2][i] * rows[2][i] / (rows[3][i] + Elementary.TINY);
      }
    }

    private static Expression move(List<Expression> in) {
      return in.get(1).times(in.get(6)).plus(in.get(2));
    }

    private static Expression deviation(List<Expression> in) {
      return in.get(3).times(in.get(7)).sqrt();
    }

    /**
     * Away from zero a price is nearer to lognormal than to normal, which leaves less to correct.
     */
    private static List<Expression> ofPrice(List<Expression> in) {
      Expression sign = in.get(4);
      Expression spread = in.get(3).times(in.get(6));
      Expression isAway = in.get(0).above(spread.sqrt());
      Expression isNear = sign.constant(1).minus(isAway);
      Expression start = isAway.times(in.get(0)).plus(isNear);
      List<Expression> away =
          lognormal(
              start
                  .log()
                  .plus(isAway.times(move(in).minus(spread.times(0.5).over(start)).over(start))),
              isAway.times(deviation(in)).over(start),
              sign,
              in.get(5));
      Expression mean = in.get(0).plus(move(in));
      Expression d = distance(mean.minus(in.get(5)), deviation(in), sign);
      Expression density = d.times(d).times(-0.5).exp().times(Normal.density(0));
      Expression paid = mean.times(d.normal()).plus(sign.times(deviation(in)).times(density));
      return List.of(
          isAway.times(away.get(0)).plus(isNear.times(d.normal())),
          isAway.times(away.get(1)).plus(isNear.times(paid)));
    }
  }
}
