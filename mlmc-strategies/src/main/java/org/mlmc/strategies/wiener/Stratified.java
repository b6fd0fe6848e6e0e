package org.mlmc.strategies.wiener;

import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.wiener.Dependence;
import org.mlmc.api.wiener.Sampler;
import org.mlmc.api.wiener.Wiener;
import org.mlmc.api.wiener.WienerFactory;

/**
 * Paths with one in each of as many equally likely strata as a replicate has paths. The strata are
 * nested, so doubling a replicate halves each of them and wastes no path. With several factors, the
 * first is stratified.
 *
 * @param direction what is stratified
 * @param levels where
 */
public record Stratified(Direction direction, Levels levels) implements Wiener {
  private static final Parameter<Direction> DIRECTION =
      Parameter.of(
              "direction",
              Types.choice(Direction.class),
              "What is stratified: the Brownian motion's end, or its mean over time.")
          .withDefault(Direction.TERMINAL);
  private static final Parameter<Levels> LEVELS =
      Parameter.of("levels", Types.choice(Levels.class), "The levels that are stratified.")
          .withDefault(Levels.ALL);

  /** What is stratified. */
  public enum Direction {
    /** The Brownian motion's end. A Brownian bridge fills in the rest. */
    TERMINAL,
    /** Its mean over time. */
    AVERAGE
  }

  /** The levels that are stratified. */
  public enum Levels {
    /** All of them. */
    ALL,
    /** The coarsest alone, as in Li's thesis. */
    COARSEST
  }

  /** Terminal stratification on all levels. */
  public Stratified() {
    this(Direction.TERMINAL, Levels.ALL);
  }

  @Override
  public Dependence dependence(boolean coarsest) {
    return coarsest || levels == Levels.ALL ? Dependence.REPLICATES : Dependence.INDEPENDENT;
  }

  @Override
  public Sampler sampler(Source source) {
    if (dependence(source.isCoarsest()) == Dependence.INDEPENDENT) {
      return new PseudoRandom().sampler(source);
    }
    // A scrambled van der Corput sequence is exactly a nested, stratified sample.
    Points points = new ScrambledNet(new int[][] {Directions.vanDerCorput()}, source);
    PathBuilder builder =
        direction == Direction.TERMINAL
            ? new BrownianBridge(source.grid(), 1)
            : new AverageFirst(source);
    return new PointSampler(source, points, builder);
  }

  /** Registers {@code stratified}. */
  public static final class Factory extends WienerFactory {
    /** For the service loader. */
    public Factory() {
      super("stratified", "Paths stratified by their end or their average.", DIRECTION, LEVELS);
    }

    @Override
    public Wiener create(Arguments arguments) {
      return new Stratified(arguments.get(DIRECTION), arguments.get(LEVELS));
    }
  }
}
