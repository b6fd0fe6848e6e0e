package org.mlmc.strategies.estimator.internal.loop;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.mlmc.api.estimator.Rung;
import org.mlmc.api.estimator.Simulation;
import org.mlmc.api.estimator.Tally;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.strategies.estimator.internal.error.Forecast;
import org.mlmc.strategies.estimator.internal.error.Forecaster;
import org.mlmc.strategies.estimator.internal.error.TallyErrors;
import org.mlmc.strategies.estimator.internal.sampling.Rungs;

/**
 * Finds the cheapest ladder (Inui, "A modified multilevel Monte Carlo method for European style
 * options valuation"). At a given price of variance, each rung's best cost is its own affair, so
 * the best ladder is a shortest path through the levels. The price is then bisected to meet the
 * budget.
 *
 * <p>It needs no pilot beyond the adjacent corrections. A rung that skips levels has about the sum
 * of their variances, since finer detail of a path is nearly uncorrelated with coarser.
 */
final class LadderSearch {
  // The logarithm of the price of variance is bisected from 0 to this, to within 5% of the price.
  private static final double HIGHEST_LOG_PRICE = 100;
  private static final int HALVINGS = 11;

  /** A variance in budgets is capped here, so that a budget of 0 leaves sums finite. */
  private static final double HOPELESS = 1e30;

  /** A rung with the forecast of its variance, in units of the budget. */
  private record Edge(Rung rung, Forecast forecast, double least) {
    double samples(double price) {
      double best =
          Math.pow(
              price
                  * forecast.rate()
                  * forecast.variance()
                  / (forecast.samples() * rung.sampleCost()),
              1 / (1 + forecast.rate()));
      return Math.max(least, best * forecast.samples());
    }

    /** The further time steps; samples that have been taken are free. */
    double cost(double samples) {
      return (samples - rung.samples()) * rung.sampleCost();
    }
  }

  private record Route(List<Integer> levels, double weight, double variance, double cost) {}

  private final Simulation simulation;
  private final Forecaster forecaster;
  private final double[] budgets;

  private final int first;
  private final int finest;

  /** If this is not 1, the ladder must end in the finest correction, which has this weight. */
  private final double finestWeight;

  /** By fine level and then coarse level + 1, both counted from the first. */
  private final Edge[][] edges;

  LadderSearch(
      Forecaster forecaster,
      int first,
      int finest,
      double[] budgets,
      long initialSamples,
      double finestWeight) {
    this.finest = finest;
    this.finestWeight = finestWeight;
    this.forecaster = forecaster;
    simulation = forecaster.errors().simulation();
    this.budgets = budgets;
    this.first = first;
    edges = new Edge[finest + 1 - first][];
    for (int fine = 0; fine < edges.length; fine++) {
      edges[fine] = new Edge[fine + 1];
      for (int coarse = -1; coarse < fine; coarse++) {
        Rung rung = Rungs.of(simulation, first + fine, coarse < 0 ? -1 : first + coarse);
        edges[fine][coarse + 1] =
            new Edge(rung, forecast(rung), (double) Math.max(initialSamples, rung.samples()));
      }
    }
  }

  /**
   * The ladder that meets the budgets at least cost, or has the least variance within an allowance.
   */
  List<Rung> best(double allowance) {
    double low = 0;
    double high = HIGHEST_LOG_PRICE;
    for (int halving = 0; halving < HALVINGS; halving++) {
      double middle = (low + high) / 2;
      Route route = shortest(Math.exp(middle));
      if (route.variance() > 1 && route.cost() < allowance) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return Rungs.through(simulation, shortest(Math.exp(high)).levels());
  }

  private Route shortest(double price) {
    List<Route> routes = new ArrayList<>(List.of(new Route(List.of(), 0, 0, 0)));
    for (Edge[] arriving : edges) {
      Route best = null;
      boolean isForced = finestWeight != 1 && arriving.length == edges.length;
      for (int from = isForced ? arriving.length - 1 : 0; from < arriving.length; from++) {
        Edge edge = arriving[from];
        double samples = edge.samples(price);
        double variance = edge.forecast().at(samples);
        Route before = routes.get(from);
        double weight = before.weight() + edge.cost(samples) + price * variance;
        if (best == null || weight < best.weight()) {
          List<Integer> levels = new ArrayList<>(before.levels());
          levels.add(first + arriving.length - 1);
          best =
              new Route(
                  levels, weight, before.variance() + variance, before.cost() + edge.cost(samples));
        }
      }
      routes.add(Objects.requireNonNull(best));
    }
    return routes.get(edges.length);
  }

  /** The forecast for the output that is furthest over its budget. */
  private Forecast forecast(Rung rung) {
    Forecast worst = new Forecast(1, 0, 1);
    for (int output = 0; output < budgets.length; output++) {
      Forecast own = rung.samples() > 0 ? forecaster.forecast(rung, output) : guess(rung, output);
      double weight = rung.level() == finest ? finestWeight : 1;
      double variance =
          Math.min(
              HOPELESS, weight * weight * own.variance() / (budgets[output] + Elementary.TINY));
      if (output == 0 || variance > worst.variance()) {
        worst = new Forecast(own.samples(), variance, own.rate());
      }
    }
    return worst;
  }

  /** From the adjacent corrections: their sum, or for a first level's price, their fine paths. */
  private Forecast guess(Rung rung, int output) {
    Rung top = adjacent(rung.level());
    if (rung.coarseLevel() < 0 && output == 0) {
      Tally tally = top.fineTally();
      double variance =
          Math.max(
              TallyErrors.variance(tally, forecaster.dependence(top)),
              forecaster.errors().rare(rung, output, top.samples()));
      return Forecast.of(tally, variance, forecaster.dependence(top));
    }
    double samples = (double) top.samples();
    double variance = 0;
    double rate = 0;
    for (int level = Math.max(first, rung.coarseLevel() + 1); level <= rung.level(); level++) {
      Forecast part = forecaster.forecast(adjacent(level), output);
      variance += part.at(samples);
      rate += part.at(samples) * part.rate();
    }
    return new Forecast(samples, variance, variance > 0 ? rate / variance : 1);
  }

  private Rung adjacent(int level) {
    return level == first ? simulation.base(first) : simulation.correction(level, level - 1);
  }
}
