package org.mlmc.testkit;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.mlmc.api.estimator.Status;
import org.mlmc.api.feature.Features;
import org.mlmc.api.option.Option;
import org.mlmc.api.process.DiffusionDerivative;
import org.mlmc.api.process.Process;
import org.mlmc.core.Job;
import org.mlmc.core.Kind;
import org.mlmc.core.Pricer;
import org.mlmc.core.Result;

/** What a {@link Process} must do. */
public abstract class ProcessContract extends ComponentContract<Process> {
  /** For subclasses. */
  protected ProcessContract() {
    super(Kind.PROCESS);
  }

  /** Its levels telescope under its default scheme. */
  @Test
  public void telescopes() {
    assertTelescopes(job());
  }

  /** The mean of each discounted price is the prepaid forward that it declares. */
  @Test
  public void hasItsForwards() {
    Process process = resolved().process();
    for (int asset = 0; asset < process.assets(); asset++) {
      Job delivery =
          job().with("option", Option.paying(1, Features.price(asset, 1), price -> price));
      process
          .prepaidForward(asset, 1)
          .ifPresent(price -> assertPrice(price, delivery, "the prepaid forward"));
    }
  }

  /**
   * Its default scheme, which may use its flows or its exact steps, agrees with its drift and
   * diffusion.
   */
  @Test
  public void agreesWithItsCoefficients() {
    try (Pricer pricer = pricer()) {
      Result usual = pricer.price(job());
      Result euler =
          pricer.price(job().with("scheme", "euler").withRelativeTolerance(0.002).withSeed(2));
      for (Result result : List.of(usual, euler)) {
        Assertions.assertEquals(
            Status.CONVERGED, result.status(), "under " + result.method().get("scheme"));
      }
      assertNear(
          euler.price(),
          usual.price(),
          Math.hypot(euler.rmse(), usual.rmse()),
          "the price beside Euler's");
    }
  }

  /** The derivative of its diffusion, if it gives one, is that of a finite difference. */
  @Test
  public void hasItsDerivative() {
    if (!(resolved().process() instanceof DiffusionDerivative process)) {
      return;
    }
    double[] today = process.initialState();
    double[][] pair =
        Arrays.stream(today)
            .mapToObj(x -> new double[] {x * (1 - 1e-5), x * (1 + 1e-5)})
            .toArray(double[][]::new);
    double[][] direction =
        Arrays.stream(today).mapToObj(x -> new double[] {x, x}).toArray(double[][]::new);
    double[][] field = new double[today.length][2];
    double[][] slope = new double[today.length][2];
    for (int factor = 0; factor < process.factors(); factor++) {
      process.diffusion(0, pair, factor, field, 2);
      process.diffusionDerivative(0, pair, factor, direction, slope, 2);
      for (int c = 0; c < today.length; c++) {
        double difference = (field[c][1] - field[c][0]) / 2e-5;
        Assertions.assertEquals(
            difference,
            (slope[c][0] + slope[c][1]) / 2,
            1e-6 * (Math.abs(difference) + Math.abs(field[c][0])),
            "the diffusion's derivative");
      }
    }
  }

  /** Its adjoint, if it has one, agrees with differences. */
  @Test
  public void hasItsSensitivities() {
    assertAdjointAgreesWithDifferences();
  }
}
