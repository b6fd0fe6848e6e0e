package org.mlmc.models.contract;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mlmc.api.feature.Monitoring;
import org.mlmc.api.option.Exercisable;
import org.mlmc.api.option.Fixings;
import org.mlmc.api.option.Option;
import org.mlmc.api.option.OptionFactory;
import org.mlmc.api.option.Paths;
import org.mlmc.api.option.Payoff;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.process.Process;

/**
 * An American or Bermudan call or put. It can always be exercised at maturity.
 *
 * @param option the same contract without early exercise
 * @param exercise when else it can be exercised
 */
public record EarlyExercise(European option, Monitoring exercise) implements Exercisable {
  private static final Parameter<Monitoring> EXERCISE =
      Parameter.of(
          "exercise", Monitoring.datesType(), "When it can be exercised, beside at maturity.");
  private static final Parameter<Underlying.Rank> OF = Underlying.OF.optional();
  private static final Parameter<List<Double>> WEIGHTS = Underlying.WEIGHTS.optional();

  /** Validates the contract. */
  public EarlyExercise {
    exercise.upTo(option.maturity(), EXERCISE.name());
  }

  /** The option that can be exercised at any time, today included. */
  public static EarlyExercise american(European option) {
    return new EarlyExercise(option, Monitoring.continuous());
  }

  /** The option that can be exercised on dates. */
  public static EarlyExercise bermudan(European option, Monitoring dates) {
    return new EarlyExercise(option, dates);
  }

  @Override
  public double maturity() {
    return option.maturity();
  }

  @Override
  public Payoff payoff(Paths paths) {
    exercise.dates(maturity()).forEach(paths::payment);
    return option.payoff(paths);
  }

  @Override
  public boolean isContinuous() {
    return true;
  }

  @Override
  public void exerciseValue(double t, double[][] prices, double[] out, int n) {
    option.underlying().value(prices, out, n);
    option.right().pay(out, option.strike(), out, n);
  }

  @Override
  public void regressors(double[][] prices, double[][] out, int n) {
    option.underlying().regressors(prices, out, n);
  }

  @Override
  public Optional<String> objection(Process process) {
    return option
        .objection(process)
        .map(reason -> reason + (process.assets() > 1 ? "; give `of` or `weights`" : ""));
  }

  private static European option(Arguments a) {
    if (a.find(OF).isPresent() && a.find(WEIGHTS).isPresent()) {
      throw new InvalidJobException(OF.name(), "cannot be given together with weights");
    }
    Underlying underlying =
        a.find(OF)
            .map(Underlying::of)
            .or(() -> a.find(WEIGHTS).map(Underlying::basket))
            .orElse(Underlying.single());
    return new European(
        a.get(Keys.RIGHT), a.get(Underlying.ANY_STRIKE), a.get(Keys.MATURITY), underlying);
  }

  /** Registers {@code american}. */
  public static final class AmericanFactory extends OptionFactory {
    /** For the service loader. */
    public AmericanFactory() {
      super(
          "american",
          "A call or put that can be exercised at any time.",
          Keys.RIGHT,
          Underlying.ANY_STRIKE,
          Keys.MATURITY,
          OF,
          WEIGHTS);
    }

    @Override
    public Map<String, Object> example() {
      return Keys.example("right", "put");
    }

    @Override
    public Option create(Arguments arguments) {
      return american(option(arguments));
    }
  }

  /** Registers {@code bermudan}. */
  public static final class BermudanFactory extends OptionFactory {
    /** For the service loader. */
    public BermudanFactory() {
      super(
          "bermudan",
          "A call or put that can be exercised on dates.",
          Keys.RIGHT,
          Underlying.ANY_STRIKE,
          Keys.MATURITY,
          EXERCISE,
          OF,
          WEIGHTS);
    }

    @Override
    public Map<String, Object> example() {
      return Keys.example("right", "put", "exercise", 12);
    }

    @Override
    public Fixings.Past pastDates(String key) {
      return key.equals(EXERCISE.name()) ? Fixings.Past.DROPPED : Fixings.Past.REFUSED;
    }

    @Override
    public Option create(Arguments arguments) {
      return bermudan(option(arguments), arguments.get(EXERCISE));
    }
  }
}
