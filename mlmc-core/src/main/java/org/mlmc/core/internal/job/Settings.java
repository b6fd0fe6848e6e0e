package org.mlmc.core.internal.job;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mlmc.api.estimator.Estimator;
import org.mlmc.api.estimator.Switch;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.NumberType;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Reading;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.parameter.Words;
import org.mlmc.core.Engine;
import org.mlmc.core.Greek;

/** The keys of a job beside its components. */
public final class Settings {
  private static final Pattern DURATION = Pattern.compile("(.*[\\d.])\\s*+([a-zA-Z]++)");
  private static final Map<String, Double> SECONDS_PER_UNIT =
      units(
          Map.of(
              "ms milli millis millisecond milliseconds", 0.001,
              "s sec secs second seconds", 1.0,
              "m min mins minute minutes", 60.0,
              "h hour hours", 3600.0,
              "d day days", 86400.0));

  static final double DEFAULT_RELATIVE_TOLERANCE = 0.001;

  /**
   * A job that states no tolerance also ends at the spot times ten to this power. That stops the
   * chase of three digits of a price below a hundred-millionth of the spot.
   */
  static final int NEGLIGIBLE_POWER = -11;

  public static final Parameter<Double> TOLERANCE =
      Parameter.of(
              "tolerance",
              Types.number().above(0),
              "Root-mean-square error to reach, sampling error and bias together; 1e-11 of the spot if no tolerance is given.")
          .optional();
  public static final Parameter<Double> RELATIVE_TOLERANCE =
      Parameter.of(
              "relative-tolerance",
              Types.number().above(0).likelyPercentFrom(1),
              "The same as a fraction of the price; 0.001 if neither is given. With both, the looser one stops the run.")
          .optional();
  public static final Parameter<Double> MAX_TIME =
      Parameter.of(
              "max-time",
              Types.of("seconds, or a duration such as 500ms, 30s, 10m or 2h", Settings::seconds),
              "Stop after this long with the best result so far.")
          .withDefault(600);
  public static final Parameter<Long> MAX_COST =
      Parameter.of(
              "max-cost",
              Types.integer(1, Long.MAX_VALUE),
              "Stop after this many time steps with the best result so far.")
          .optional();
  public static final Parameter<Long> SEED =
      Parameter.of(
              "seed", Types.integer(Long.MIN_VALUE, Long.MAX_VALUE), "Fixes all random numbers.")
          .withDefault(1);
  public static final Parameter<Integer> THREADS =
      Parameter.of(
              "threads",
              Types.count(1, Engine.MOST_THREADS),
              "Threads to use; all processors if left out. It changes no digit.")
          .optional();
  public static final Parameter<List<Greek>> GREEKS =
      Parameter.of(
              "greeks",
              Types.list(Types.choice(Greek.class), 100),
              "Sensitivities to estimate with the price.")
          .withDefault(List.of());
  public static final Parameter<List<String>> SENSITIVITIES =
      Parameter.of(
              "sensitivities",
              Types.list(
                      Types.of(
                          "a key of the process",
                          given -> Reading.of(given.toString(), given.toString())),
                      Types.MAX_DATES)
                  .or("all", List.of("process")),
              "The numbers of the process to estimate the derivative by.")
          .optional();
  public static final Parameter<Switch> ADJOINT =
      Parameter.of(
              "adjoint",
              Types.choice(Switch.class),
              "Whether derivatives come from the adjoint where it is valid; if left out, where it is also cheaper than bumps.")
          .optional();
  public static final Parameter<Switch> CONTROL_VARIATES =
      technique("control-variates", "control variates");
  public static final Parameter<Switch> IMPORTANCE_SAMPLING =
      technique("importance-sampling", "a shift of measure");

  public static final Parameter<Switch> CONDITIONING =
      technique("conditioning", "conditional means in place of a part of the randomness");

  /** The keys whose default depends on the estimator. */
  static final List<Parameter<Switch>> TECHNIQUES =
      List.of(CONTROL_VARIATES, IMPORTANCE_SAMPLING, CONDITIONING);

  /** The keys of a job in years. */
  public static final List<Parameter<?>> ALL =
      List.of(
          TOLERANCE,
          RELATIVE_TOLERANCE,
          MAX_TIME,
          MAX_COST,
          SEED,
          THREADS,
          GREEKS,
          SENSITIVITIES,
          ADJOINT,
          Goal.SOLVE,
          CONTROL_VARIATES,
          IMPORTANCE_SAMPLING,
          CONDITIONING);

  private Settings() {}

  /** A technique's setting: the job's own, or else the default under its estimator. */
  static Switch use(Arguments settings, Parameter<Switch> technique, Estimator estimator) {
    return settings.find(technique).orElse(estimator.isAutomatic() ? Switch.AUTO : Switch.FALSE);
  }

  private static Parameter<Switch> technique(String name, String what) {
    return Parameter.of(
            name,
            Types.choice(Switch.class),
            "Whether to use "
                + what
                + "; auto under the estimator auto, and false under a named one.")
        .optional();
  }

  private static Reading<Double> seconds(Object given) {
    NumberType positive = Types.number().above(0);
    String text = given.toString().strip();
    Matcher matcher = DURATION.matcher(text.length() < 100 ? text : "");
    if (!(given instanceof String) || !matcher.matches()) {
      return positive.read(given);
    }
    Double unit = SECONDS_PER_UNIT.get(Words.canonical(matcher.group(2)));
    if (unit == null) {
      throw new InvalidJobException(
          "", "the unit must be ms, s, m, h or d, but the value is " + Words.quote(given));
    }
    return positive.read(positive.read(matcher.group(1)).value() * unit);
  }

  private static Map<String, Double> units(Map<String, Double> spellings) {
    Map<String, Double> units = new HashMap<>();
    spellings.forEach(
        (names, seconds) ->
            Pattern.compile(" ").splitAsStream(names).forEach(name -> units.put(name, seconds)));
    return Map.copyOf(units);
  }
}
