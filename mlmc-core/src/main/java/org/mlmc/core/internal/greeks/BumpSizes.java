package org.mlmc.core.internal.greeks;

import java.util.List;
import org.mlmc.api.capability.Input;
import org.mlmc.api.option.Exercisable;
import org.mlmc.api.option.Option;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.process.Jumps;
import org.mlmc.api.process.Process;
import org.mlmc.api.process.RiskFactor;
import org.mlmc.core.Greek;
import org.mlmc.core.internal.job.Settings;
import org.mlmc.core.internal.layout.Bends;
import org.mlmc.core.internal.layout.Layout;
import org.mlmc.core.internal.layout.ModelProbe;
import org.mlmc.core.internal.pilot.Widths;

/**
 * Chooses each risk factor's finite difference. A bump is a fixed share of the model's own spread,
 * so it is never tiny beside a kink. The shares leave a bump's error near 0.3% of an at-the-money
 * Greek, a third of its target.
 *
 * @param hasGamma whether the job asks for gamma
 * @param widths those of the contract's conditions
 */
record BumpSizes(
    BumpableModel model,
    Option option,
    Layout layout,
    ModelProbe probe,
    Bends bends,
    boolean hasGamma,
    Widths widths) {
  /** A share of the deviation at maturity, within bounds that keep the bumped model sensible. */
  private record Size(double share, double least, double most) {
    double of(double spread, double per) {
      return Math.max(least, Math.min(most, share * spread / per));
    }
  }

  private static final Size SPOT = new Size(0.15, 1e-4, 0.05);
  private static final Size VOLATILITY = new Size(0.04, 1e-4, 0.05);
  private static final Size RATE = new Size(0.05, 1e-5, 0.02);

  /** How far another parameter's bump may move the price through its drift. */
  private static final Size DRIFT = new Size(0.25, 1e-4, 1);

  /**
   * Early exercise starts to pay where the rate passes zero or the yield, and rho bends sharply
   * there.
   */
  private static final Size RATE_UNDER_EXERCISE = new Size(0.05, 1e-5, 2.5e-4);

  /** Time moves by this share of the time to the first date. */
  private static final double TIME_SHARE = 0.05;

  /**
   * If that is less than this share of the maturity, as on many dates, the difference would be all
   * noise. Time then moves back by this share, which no date stands in the way of.
   */
  private static final double BACK_SHARE = 0.004;

  /** The deviation that stands in for a model with no asset. */
  private static final double NO_ASSET_SPREAD = 0.05;

  /** Beyond this deviation, discounting and not the spread limits the rate's bump. */
  private static final double WIDEST_SPREAD = 0.5;

  /** The maturity that stands in for one of zero. */
  private static final double SHORTEST = 1e-4;

  // The bump's error is measured at twice its size, which must not reach a kink either. So a
  // central bump stays under half of the way to one, and a wide one, which goes two bumps far,
  // under a quarter.
  private static final double CENTRAL_REACH = 0.45;
  private static final double WIDE_REACH = 0.24;

  /** A one-sided gamma goes three bumps far. */
  private static final double ONE_SIDED_REACH = 0.33;

  // A bump is at most this share of the move over which the price bends. A larger one, and the one
  // at which
  // its error is measured, would both step over the bend and agree with each other.
  private static final double BEND_SHARE = 0.6;
  private static final double SMOOTHED_BEND_SHARE = 0.2;

  /**
   * A rare region is about so many deviations out, and its chance changes by so many times itself
   * over one.
   */
  private static final double FAR = 3;

  /**
   * That gives about this much per unit of a volatility of a quarter, and stands for other
   * parameters too.
   */
  private static final double STEEPNESS = 40;

  // A wide bump is so many times the usual one. The variance of a gamma's corrections falls as the
  // cube of the bump, which pays for two more paths from the lesser factor on.
  private static final double WIDE = 2.5;
  private static final double LEAST_WIDE = 1.5;

  /** Under smoothing, a smaller bump costs little noise, and leaves the error to the smoothing. */
  private static final double SMOOTHED_SHARE = 0.25;

  private static final int MOST_HALVINGS = 16;

  /** The multiple of a bump at which its error is measured. */
  static double errorMultiple(boolean isSmoothed) {
    return isSmoothed ? 3 : 2;
  }

  /**
   * Whether a look soon after today, or a kink that follows from the spots, changes a risk's
   * difference.
   */
  boolean isNarrowed(Risk risk) {
    if (risk.greek() == Greek.THETA) {
      return !time(bends.time(widths.narrowing())).equals(time(Double.POSITIVE_INFINITY));
    }
    return isSpot(risk)
        && !of(risk)
            .equals(ofSpot(asset(risk), Double.POSITIVE_INFINITY, option.kinks(asset(risk))));
  }

  /** See {@link Problem#steepness}. */
  double steepness(Risk risk) {
    if (!isSpot(risk)) {
      return risk.greek() == Greek.THETA
          ? FAR * FAR / 2 / Math.max(SHORTEST, bends.time(widths.narrowing()))
          : STEEPNESS;
    }
    double move = Math.max(SPOT.least(), bends.move(asset(risk), widths.narrowing()));
    return Math.pow(
        FAR / (move * model.process().value().spot(asset(risk))),
        risk.greek() == Greek.GAMMA ? 2 : 1);
  }

  private boolean isSmoothed() {
    return widths.usual().isActive();
  }

  private boolean isSpot(Risk risk) {
    return risk.factor() == RiskFactor.SPOT && model.process().value().assets() > 0;
  }

  private int asset(Risk risk) {
    return Math.min(risk.asset(), Math.max(0, model.process().value().assets() - 1));
  }

  private double spread(int asset) {
    return (model.process().value().assets() == 0 ? NO_ASSET_SPREAD : probe.spread(asset))
        * (isSmoothed() ? SMOOTHED_SHARE : 1);
  }

  /** The difference in time, for a price that bends over so many years. */
  private Stencil time(double bend) {
    double back = Math.min(BACK_SHARE * option.maturity(), TIME_SHARE * bend);
    return layout.thinsDates() && back > TIME_SHARE * layout.firstDate()
        ? new Stencil(-back, Stencil.Shape.ONE_SIDED)
        : new Stencil(TIME_SHARE * layout.firstDate(), Stencil.Shape.CENTRAL);
  }

  Stencil of(Risk risk) {
    if (risk.greek() == Greek.THETA) {
      return time(bends.time(widths.narrowing()));
    }
    RiskFactor factor = risk.factor();
    int asset = asset(risk);
    if (isSpot(risk)) {
      return ofSpot(
          asset,
          bends.move(asset, widths.narrowing()),
          option.kinks(asset, model.process().value()::spot));
    }
    double years = Math.max(option.maturity(), SHORTEST);
    double spread = spread(asset);
    double size =
        factor == null || factor == RiskFactor.SPOT
            ? withinSpread(risk, asset, ofParameter(risk), years)
            : factor == RiskFactor.VOLATILITY
                ? VOLATILITY.of(spread, Math.sqrt(years))
                : (option instanceof Exercisable ? RATE_UNDER_EXERCISE : RATE)
                    .of(Math.min(spread, WIDEST_SPREAD), years);
    double reach = errorMultiple(isSmoothed());
    for (int halving = 0; halving < MOST_HALVINGS; halving++, size /= 2) {
      boolean hasRoomAbove = risk.greek() != null || model.valid(risk, reach * size).isPresent();
      boolean hasRoomBelow = model.valid(risk, -reach * size).isPresent();
      if (hasRoomAbove || hasRoomBelow) {
        return hasRoomAbove && hasRoomBelow
            ? new Stencil(size, Stencil.Shape.CENTRAL)
            : new Stencil(hasRoomAbove ? size / 2 : -size / 2, Stencil.Shape.ONE_SIDED);
      }
    }
    throw new InvalidJobException(
        Settings.SENSITIVITIES.name(),
        risk
            + " cannot move to either side by itself, so it has no derivative; list the other keys");
  }

  /**
   * A bump of a jump's rate moves only a few paths, and the price is nearly linear in it, so that
   * one is large.
   */
  private double ofParameter(Risk risk) {
    double size = Math.abs(model.value(risk.key()));
    return switch (risk.input().role()) {
      case JUMP_RATE -> Math.max(0.1, size / 4);
      case CORRELATION, PAIR -> 0.02;
      case QUOTE -> 0.001;
      default -> 0.04 * Math.max(size, 0.05);
    };
  }

  /**
   * A number of the jumps moves the drift between them. Where the diffusion is small, the price
   * bends once for each count of jumps, and a bump across several bends would not show its own
   * error.
   */
  private double withinSpread(Risk risk, int asset, double size, double years) {
    Process process = model.process().value();
    if (process.capability(Jumps.class).isEmpty()
        || process.assets() == 0
        || risk.input().role() == Input.Role.QUOTE) {
      return size;
    }
    double move =
        model
            .valid(risk, size)
            .or(() -> model.valid(risk, -size))
            .map(
                moved ->
                    years
                        * Math.abs(
                            ModelProbe.drift(moved, asset) - ModelProbe.drift(process, asset)))
            .orElse(0.0);
    double most = DRIFT.of(probe.spread(asset), 1);
    return move > most ? size * most / move : size;
  }

  /** The difference in a spot, for a price that bends over a move of its logarithm. */
  private Stencil ofSpot(int asset, double bend, List<Double> kinks) {
    double spot = model.process().value().spot(asset);
    double most =
        spot * Math.max(SPOT.least(), (isSmoothed() ? SMOOTHED_BEND_SHARE : BEND_SHARE) * bend);
    double usual = spot * SPOT.of(spread(asset), 1);
    // At the limit, the two bumps can still agree by chance.
    double size = usual > most ? most / 2 : usual;
    double gap = Double.POSITIVE_INFINITY;
    for (double kink : kinks) {
      gap = Math.abs(spot - kink) < Math.abs(gap) ? spot - kink : gap;
    }
    if (Math.abs(gap) < size) {
      double side = Math.copySign(1, gap);
      double room =
          kinks.stream()
              .mapToDouble(kink -> side * (kink - spot))
              .filter(distance -> distance > 0)
              .min()
              .orElse(Double.POSITIVE_INFINITY);
      return new Stencil(
          side * Math.min(size / 2, ONE_SIDED_REACH * room / errorMultiple(isSmoothed())),
          Stencil.Shape.ONE_SIDED);
    }
    double wide = Math.min(Math.min(most, WIDE * size), WIDE_REACH * Math.abs(gap));
    // On many dates, the price may bend within the move to the first, and no wide bump fits that.
    // Given the variance, corrections are smooth and need none.
    boolean paysToWiden =
        hasGamma
            && !isSmoothed()
            && Double.isFinite(layout.weakOrder())
            && !layout.thinsDates()
            && !layout.conditioner.needsNoPrice();
    return paysToWiden && wide > LEAST_WIDE * size
        ? new Stencil(wide, Stencil.Shape.WIDE)
        : new Stencil(
            Math.min(size, CENTRAL_REACH * 2 / errorMultiple(isSmoothed()) * Math.abs(gap)),
            Stencil.Shape.CENTRAL);
  }
}
