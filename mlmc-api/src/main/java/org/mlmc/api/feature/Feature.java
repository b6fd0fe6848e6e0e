package org.mlmc.api.feature;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.mlmc.api.numerics.Rows;

/**
 * Numbers that are accumulated along each path. {@link Features} has the usual ones.
 *
 * <p>The multilevel sum needs a feature to have the same law on a grid whether that is the fine or
 * the coarse grid of a sample. One that reads only {@link Step#price} and {@link Bridge#area}
 * always does. One that reads a bridge's pieces must compute something that does not depend, in law
 * or in conditional mean, on how the step is cut.
 */
public interface Feature {
  /** A new tracker, for one thread and blocks of up to {@code capacity} paths. */
  Tracker tracker(int capacity);

  /** How many numbers it gives per path. */
  default int outputs() {
    return 1;
  }

  /** The times that every grid must hold. A feature whose only date is 0 is known today. */
  default List<Double> dates() {
    return List.of();
  }

  /** Times that the finest grid must hold, while the tracker approximates on coarser ones. */
  default List<Double> thinnableDates() {
    return List.of();
  }

  /** What the tracker reads of a step. */
  default Detail detail() {
    return Detail.NODES;
  }

  /**
   * The power of the step at which the feature's own bias falls; infinite if it has none.
   *
   * @param exactBridge whether log prices are exactly Brownian bridges between the grid's times
   */
  default double weakOrder(boolean exactBridge) {
    return 1;
  }

  /** Its weak order where steps know each one's variance and {@link Step.Conditioned#skew}. */
  default double skewedOrder() {
    return weakOrder(false);
  }

  /**
   * The form of it that has the same mean and less noise or bias, given a part of the path. Its
   * trackers get a {@link Step.Conditioned}.
   */
  default Optional<Feature> conditioned(Conditioning on) {
    return Optional.empty();
  }

  /**
   * When it looks at an asset: at least the first time for each level, and the last. A look soon
   * after today can bend the price within a small move of the spot, which limits the Greeks' bumps.
   */
  default List<Look> looks(int asset) {
    return Look.at(
        Stream.concat(dates().stream(), thinnableDates().stream()).sorted().distinct().toList());
  }

  /** The asset that it watches at all times through its bridges, if there is one. */
  default OptionalInt bridgedAsset() {
    return OptionalInt.empty();
  }

  /**
   * The side whose extreme it draws from each piece's uniform number, a smaller one being further
   * out. The numbers of correlated assets are then tied together.
   */
  default Optional<Side> drawnSide() {
    return Optional.empty();
  }

  /**
   * One look at a price.
   *
   * @param time when
   * @param level the only price at which it can make a kink or a jump; NaN if the payoff may do so
   *     at any
   */
  record Look(double time, double level) {
    /** More times than this are a schedule, each of whose dates is much like the one before. */
    private static final int MOST = 6;

    static Look anywhere(double time) {
      return new Look(time, Double.NaN);
    }

    /** Those at a few increasing times; of many, the first after today and the last. */
    static List<Look> at(List<Double> times) {
      List<Double> later = times.stream().filter(time -> time > 0).toList();
      return (later.size() > MOST ? List.of(later.get(0), later.get(later.size() - 1)) : later)
          .stream().map(Look::anywhere).toList();
    }
  }

  /** What a tracker reads of a step. */
  enum Detail {
    /** Prices and discount factors at the grid's times, and a bridge's end. */
    NODES,
    /** Also a bridge's start, coefficients and area. */
    AREA,
    /** Also a bridge's start, coefficients and pieces. */
    PIECES,
    /** As {@link #PIECES}, and a uniform number for each piece. */
    SAMPLED_PIECES
  }

  /** What is taken as given, while the rest of a path is integrated out. */
  enum Conditioning {
    /** The whole path: nothing is integrated out. */
    NONE,

    /**
     * The states at the dates that every grid holds, and around each jump. Log prices are Brownian
     * bridges in between, which no other feature of the contract reads. Output 0 stands for an
     * indicator, so the kernel values the payoff at 0 and at 1, and it need not be linear.
     */
    DATES,

    /** The same, but each jump is put at its own time within its step. */
    JUMP_TIMES,

    /**
     * The path of the variance, given which the log price is normal. The contract reads nothing
     * else.
     */
    VARIANCE
  }

  /**
   * A feature that can pass the derivative by its outputs back to the path, and so keeps a contract
   * within the adjoint's reach.
   */
  interface Reversible {
    /**
     * Whether its outputs are continuous in the path, which may or may not drop at dividends, and
     * whose bridges may be in logarithms or in prices.
     */
    default boolean isReversible(boolean hasDividends, boolean isLogarithmic) {
      return true;
    }

    /** A new recorder, for one thread. */
    Recorder recorder(int capacity);

    /** Follows a block of paths as a tracker does. */
    interface Recorder {
      /** Notes today, which starts a block and has no bridge, or a step. */
      void record(Step step, boolean isToday, Tape tape);
    }

    /** Where a recorder leaves what it needs on the way back. */
    interface Tape {
      /** A row that lasts until the next block. */
      double[] row();

      /** Adds what is to be done at this step on the way back. */
      void onReturn(Consumer<Seeds> action);

      /** A copy that lasts until the next block. */
      default double[] kept(double[] values, int n) {
        double[] row = row();
        Rows.copy(values, row, n);
        return row;
      }
    }

    /**
     * The feature's outputs, and the derivatives of the contract's value, to which it adds. Prices
     * are in the coordinates of their {@link Bridge}.
     */
    interface Seeds {
      /** One of the feature's outputs. */
      double[] output(int k);

      /** By that output. */
      double[] outputBar(int k);

      /** By the price at the step's end, after any dividend. */
      double[] node(int asset);

      /** The same before any dividend. */
      double[] end(int asset);

      /** By the price at the step's start. */
      double[] start(int asset);

      /** By the bridge's variance per year. */
      double[] variance(int asset);

      /** By the bridge's drift. */
      double[] drift(int asset);

      /** By {@link Step.Conditioned#residualShock}. */
      double[] residualShock();

      /** By {@link Step.Conditioned#residualVariance}. */
      double[] residualVariance();
    }
  }
}
