package org.mlmc.core.internal.greeks;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.mlmc.api.option.Option;
import org.mlmc.core.Greek;
import org.mlmc.core.internal.adjoint.Adjoint;
import org.mlmc.core.internal.adjoint.Coefficients;

/**
 * Decides which derivatives come from the adjoint, and finds how the coefficients move with each
 * one's parameter.
 */
record AdjointChoice(
    BumpableModel model,
    Option option,
    Coefficients coefficients,
    BiConsumer<Risk, String> declined) {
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
              k ->
                  direction(risks.get(k))
                      .ifPresentOrElse(
                          direction -> directions.put(k, direction),
                          () ->
                              declined.accept(
                                  risks.get(k),
                                  "the number is on the edge of its range, or moves the jumps or the correlations")));
    }
    return directions;
  }

  private boolean reaches(Risk risk) {
    if (risk.greek() == Greek.GAMMA || risk.greek() == Greek.THETA) {
      return false;
    }
    String objection =
        switch (risk.input().role()) {
          case JUMP_RATE, JUMP_SIZE -> "a path's jumps do not move smoothly with their law";
          case SPOT ->
              isSmoothInSpot(risk.asset())
                  ? ""
                  : "a barrier or a kink moves with the spot, or lies at it";
          case RATE, YIELD, DIVIDEND -> "";
          default ->
              coefficients.reachesAll(risk.asset())
                  ? ""
                  : "here it reaches only the spot and the growth of this model";
        };
    if (!objection.isEmpty()) {
      declined.accept(risk, objection);
    }
    return objection.isEmpty();
  }

  private boolean isSmoothInSpot(int asset) {
    double spot = model.process().value().spot(asset);
    return coefficients.reachesSpots()
        && option.kinks(asset, model.process().value()::spot).stream()
            .noneMatch(kink -> Math.abs(kink / spot - 1) < 2 * NUDGE);
  }

  private Optional<Adjoint.Direction> direction(Risk risk) {
    if (ProcessKeys.isPair(risk) && model.isOwn()) {
      return coefficients.correlation(risk.input().asset(), risk.input().partner()).stream()
          .mapToObj(place -> new Adjoint.Direction(new int[] {place}, new double[] {1}))
          .findFirst();
    }
    double spot =
        model.process().value().assets() > 0 ? model.process().value().spot(risk.asset()) : 1;
    double step =
        switch (risk.input().role()) {
          case SPOT -> NUDGE * spot;
          case DIVIDEND -> Math.min(NUDGE * spot, Math.max(NUDGE, model.value(risk.key()) / 2));
          default -> NUDGE;
        };
    return model
        .valid(risk, -step)
        .flatMap(coefficients::values)
        .flatMap(
            low ->
                model
                    .valid(risk, step)
                    .flatMap(coefficients::values)
                    .filter(high -> high.rest().equals(low.rest()))
                    .map(high -> Adjoint.Direction.between(low.values(), high.values(), 2 * step)));
  }
}
