package org.mlmc.core.internal.greeks;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mlmc.api.internal.Trees;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Words;
import org.mlmc.api.process.Process;
import org.mlmc.core.internal.job.Settings;

/** The numbers of a job's process that it asks for the derivatives by. */
public record ProcessKeys(BumpableModel model, List<String> keys) {
  /** A correlation's key, which stands for both sides of the diagonal. */
  static final Pattern CORRELATION = Pattern.compile("correlation\\.(\\d+)\\.(\\d+)");

  /**
   * Times, and a surface's strikes, weights, bids and asks, describe the other numbers, and have no
   * derivative here.
   */
  private static final Pattern AXIS =
      Pattern.compile(
          "(?:.*\\.)?(?:time|(?:times|maturities|strikes|surface\\.(?:weights|bids|asks))\\.\\d+)");

  private static final Pattern PILLAR =
      Pattern.compile(".*(?<!surface)\\.(?:values|zero-rates|discount-factors|implied)\\.\\d+");

  /** It changes no price, but tells equal pillars apart. */
  private static final double HAIR = 1e-10;

  /** How far a parameter is moved off 0 or 1, where a model takes a simpler form. */
  private static final double INWARD = 1e-6;

  /**
   * Those that some names select. A name may be of a whole curve or list, and {@code process} is of
   * all.
   */
  public static ProcessKeys of(BumpableModel model, List<String> names) {
    if (names.isEmpty()) {
      return new ProcessKeys(model, List.of());
    }
    List<String> all =
        Trees.numbers("", model.process().plain()).keySet().stream()
            .filter(key -> isFree(model, key))
            .toList();
    if (all.isEmpty()) {
      throw new InvalidJobException(
          Settings.SENSITIVITIES.name(),
          "needs a process that is named by its type and has numbers, so that it can be made again with others");
    }
    Set<String> chosen = new HashSet<>();
    for (String name : names) {
      String prefix = ordered(Trees.dotted(name).replaceFirst("^process(?:\\.|$)", ""));
      List<String> within =
          all.stream()
              .filter(key -> prefix.isEmpty() || (key + ".").startsWith(prefix + "."))
              .toList();
      if (within.isEmpty()) {
        throw new InvalidJobException(
            Settings.SENSITIVITIES.name(),
            "the process has no number "
                + Words.quote(name)
                + "; did you mean process."
                + Words.nearest(prefix, all).orElseThrow()
                + "?");
      }
      chosen.addAll(within);
    }
    return new ProcessKeys(model, all.stream().filter(chosen::contains).toList());
  }

  /**
   * The model with the dates and the random numbers that any bump needs. A curve has no break
   * between equal pillars, a dividend of 0 no date, jumps at the rate 0 no numbers, and a singular
   * correlation fewer factors.
   */
  public Process shape() {
    Map<String, Object> tree = model.process().plain();
    boolean isSingular =
        model.process().value().factors() < model.process().value().assets()
            || keys.stream()
                .anyMatch(
                    key -> CORRELATION.matcher(key).matches() && Math.abs(model.value(key)) == 1);
    for (int k = 0; k < keys.size(); k++) {
      String key = keys.get(k);
      double value = model.value(key);
      boolean isCorrelation = CORRELATION.matcher(key).matches();
      if (PILLAR.matcher(key).matches()) {
        tree = Trees.withNumber(tree, key, value + (k + 1) * HAIR);
      } else if (isCorrelation
          ? isSingular
          : Risk.of(key).factor() == null && (value == 0 || Math.abs(value) == 1)) {
        tree =
            Trees.withNumber(
                tree, key, value == 0 && !isCorrelation ? INWARD : value * (1 - INWARD));
      }
    }
    try {
      return tree.equals(model.process().plain()) ? model.process().value() : model.remade(tree);
    } catch (InvalidJobException e) {
      return model.process().value(); // Each key that cannot move is refused by its name.
    }
  }

  /** A correlation's diagonal and today's discount factor can only be 1. */
  private static boolean isFree(BumpableModel model, String key) {
    return !AXIS.matcher(key).matches()
        && ordered(key).equals(key)
        && !key.matches("correlation\\.(\\d+)\\.\\1")
        && !(key.endsWith(".discount-factors.0")
            && model.value(key.replace("discount-factors", "times")) == 0);
  }

  private static String ordered(String key) {
    Matcher pair = CORRELATION.matcher(key);
    return pair.matches() && Double.parseDouble(pair.group(1)) > Double.parseDouble(pair.group(2))
        ? "correlation." + pair.group(2) + "." + pair.group(1)
        : key;
  }
}
