package org.mlmc.core.internal.greeks;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.stream.IntStream;
import org.mlmc.api.option.Option;
import org.mlmc.api.process.RiskFactor;
import org.mlmc.core.Greek;
import org.mlmc.core.internal.adjoint.Adjoint;
import org.mlmc.core.internal.adjoint.Coefficients;

/**
 * Decides which derivatives come from the adjoint, and finds how the coefficients move with each
 * one's parameter.
 */
record AdjointChoice(BumpableModel model, Option option, Coefficients coefficients) {
  /**
   * The step of the coefficients' central differences, as a share of a spot or of 1. A surface's
   * fit limits how small it can be.
   */
  private static final double NUDGE = 1e-4;

  /**
   * The adjoint costs about as much as the bumps of one derivative, so it pays from this many on.
   */
  private static final int FEWEST = 2;

  /**
   * By the index of a risk; none for one that other bumps give for free, and none at all if bumps
   * are cheaper.
   */
  Map<Integer, Adjoint.Direction> directions(
      List<Risk> risks, Predicate<Risk> isFree, boolean isForced, BooleanSupplier stop) {

    List<Integer> reached =
        IntStream.range(0, risks.size())
            .filter(k -> reaches(risks.get(k)) && (isForced || !isFree.test(risks.get(k))))
            .boxed()
            .toList();
    Map<Integer, Adjoint.Direction> directions = new TreeMap<>();
    if (reached.size() >= FEWEST || isForced) {
      reached.stream()
          .takeWhile(k -> !stop.getAsBoolean())
          .forEach(
              k -> direction(risks.get(k)).ifPresent(direction -> directions.put(k, direction)));
    }
    return directions;
  }

  private boolean reaches(Risk risk) {
    if (risk.greek() == Greek.GAMMA
        || risk.greek() == Greek.THETA
        || risk.parameter().startsWith("jump-")) {
      return false;
    }
    if (risk.factor() == RiskFactor.SPOT) {
      double spot = model.process().value().spot(risk.asset());
      return coefficients.reachesSpots()
          && option.kinks(risk.asset(), model.process().value()::spot).stream()
              .noneMatch(kink -> Math.abs(kink / spot - 1) < 2 * NUDGE);
    }
    return risk.factor() == RiskFactor.RATE
        || risk.parameter().equals("cash-dividends")
        || coefficients.reachesAll(risk.asset());
  }

  private Optional<Adjoint.Direction> direction(Risk risk) {
    Matcher pair = ProcessKeys.CORRELATION.matcher(risk.key());
    if (pair.matches()) {
      return coefficients
          .correlation(Integer.parseInt(pair.group(1)), Integer.parseInt(pair.group(2)))
          .stream()
          .mapToObj(place -> new Adjoint.Direction(new int[] {place}, new double[] {1}))
          .findFirst();
    }
    double step =
        NUDGE * (risk.factor() == RiskFactor.SPOT ? model.process().value().spot(risk.asset()) : 1);
    return model
        .valid(risk, -step)
        .flatMap(coefficients::values)
        .flatMap(
            low ->
                model
                    .valid(risk, step)
                    .flatMap(coefficients::values)
                    .map(high -> Adjoint.Direction.between(low, high, 2 * step)));
  }
}
