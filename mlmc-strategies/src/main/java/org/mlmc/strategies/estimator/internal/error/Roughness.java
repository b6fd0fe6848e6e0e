package org.mlmc.strategies.estimator.internal.error;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mlmc.api.estimator.Problem;
import org.mlmc.api.estimator.Scenario;
import org.mlmc.api.estimator.Simulation;
import org.mlmc.api.estimator.Stakes;
import org.mlmc.api.process.Jumps;

/**
 * In which ways a job's samples can surprise.
 *
 * @param isRandom false if equal samples are known to be the truth
 * @param hasJumps whether the model has jumps
 * @param isContinuous whether the payoff is known to be continuous in the path
 * @param leverage by output, the largest weight of a bumped price if the payoff may jump, or the
 *     bump changes the model's jumps; else 0
 * @param unseen if equal samples are believed only since pilots saw no others: how far the payoff
 *     could move over one deviation; else 0
 * @param stakes by output, what a branch that no sample has taken may hold
 */
public record Roughness(
    boolean isRandom,
    boolean hasJumps,
    boolean isContinuous,
    List<Double> leverage,
    double unseen,
    List<Stakes> stakes) {
  public static Roughness of(
      Problem problem, Simulation simulation, boolean isRandom, double unseen) {
    boolean jumps = problem.process() instanceof Jumps model && model.jumpUniforms() > 0;
    boolean continuous = problem.isContinuous(0);
    List<Scenario> all =
        problem.outputs() > 1 && isRandom && !problem.isContinuous(1)
            ? simulation.scenarios(0)
            : List.of();
    List<Double> leverage =
        IntStream.range(0, problem.outputs())
            .mapToObj(
                k ->
                    all.stream()
                        .skip(1)
                        .mapToDouble(s -> Math.abs(s.weight(k)))
                        .max()
                        .orElseGet(() -> isRandom ? simulation.jumpLeverage(k) : 0))
            .toList();
    Stakes price = problem.isCertain() ? Stakes.NONE : simulation.stakes();
    Stream<Stakes> own =
        IntStream.range(0, problem.outputs())
            .mapToDouble(problem::steepness)
            .mapToObj(
                times ->
                    new Stakes(
                        times * price.jump(),
                        times * price.gross(),
                        List.of(),
                        price.isComplete()));
    return new Roughness(
        isRandom,
        jumps,
        continuous || simulation.isSmoothed(),
        leverage,
        unseen,
        Stream.concat(own, price.parts().stream()).toList());
  }
}
