package org.mlmc.core.internal.greeks;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.mlmc.api.capability.Input;
import org.mlmc.api.internal.Trees;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Words;
import org.mlmc.api.process.Curve;
import org.mlmc.api.process.Process;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.core.internal.job.Settings;

/** The numbers of a job's process that it asks for the derivatives by. */
public record ProcessKeys(BumpableModel model, List<String> keys) {
  /** The same keys, with bumps that another scheme must be able to step. */
  public ProcessKeys under(Scheme scheme) {
    return new ProcessKeys(new BumpableModel(model.process(), scheme), keys);
  }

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
        Trees.numbers("", model.keys()).keySet().stream()
            .filter(key -> isFree(model, key))
            .toList();
    if (all.isEmpty()) {
      throw new InvalidJobException(
          Settings.SENSITIVITIES.name(),
          "needs a process that has numbers, and is named by its type or tells its Inputs, so that it can be made again with others");
    }
    Set<String> chosen = new HashSet<>();
    for (String name : names) {
      String prefix = ordered(model, Trees.dotted(name).replaceFirst("^process(?:\\.|$)", ""));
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
    Map<String, Object> tree = model.keys();
    boolean isSingular =
        model.process().value().factors() < model.process().value().assets()
            || keys.stream()
                .anyMatch(key -> isPair(model.risk(key)) && Math.abs(model.value(key)) == 1);
    for (int k = 0; k < keys.size(); k++) {
      String key = keys.get(k);
      double value = model.value(key);
      boolean isCorrelation = isPair(model.risk(key));
      if (!Curve.keyOf(key).equals(key) && model.risk(key).input().role() != Input.Role.QUOTE) {
        tree = Trees.withNumber(tree, key, value + (k + 1) * HAIR);
      } else if (isCorrelation
          ? isSingular
          : model.risk(key).factor() == null && (value == 0 || Math.abs(value) == 1)) {
        tree =
            Trees.withNumber(
                tree, key, value == 0 && !isCorrelation ? INWARD : value * (1 - INWARD));
      }
    }
    try {
      return tree.equals(model.keys()) ? model.process().value() : model.remade(tree);
    } catch (InvalidJobException e) {
      return model.process().value(); // Each key that cannot move is refused by its name.
    }
  }

  static boolean isPair(Risk risk) {
    return risk.input().role() == Input.Role.PAIR;
  }

  /**
   * A correlation stands for both sides of the diagonal. That and today's discount factor can only
   * be 1.
   */
  private static boolean isFree(BumpableModel model, String key) {
    Input input = model.risk(key).input();
    return input.role() != Input.Role.LABEL
        && (input.role() != Input.Role.PAIR || input.asset() < input.partner())
        && !Curve.isFixed(model.keys(), key);
  }

  private static String ordered(BumpableModel model, String key) {
    Input input = model.risk(key).input();
    return input.role() == Input.Role.PAIR && input.asset() > input.partner()
        ? Trees.mirrored(key)
        : key;
  }
}
