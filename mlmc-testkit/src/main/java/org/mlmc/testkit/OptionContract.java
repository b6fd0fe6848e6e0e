package org.mlmc.testkit;

import org.junit.jupiter.api.Test;
import org.mlmc.api.estimator.Value;
import org.mlmc.api.option.Control;
import org.mlmc.api.option.Option;
import org.mlmc.api.parameter.Factory;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.process.Process;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.core.Greek;
import org.mlmc.core.Job;
import org.mlmc.core.Kind;
import org.mlmc.core.Pricer;
import org.mlmc.core.Registry;
import org.mlmc.core.ResolvedJob;
import org.mlmc.core.Result;

/** What an {@link Option} must do. */
public abstract class OptionContract extends ComponentContract<Option> {
  private static final long THETA_COST = 1 << 24;

  /** For subclasses. */
  protected OptionContract() {
    super(Kind.OPTION);
  }

  /** Its levels telescope under every scheme on the class path that fits the process. */
  @Test
  public void telescopes() {
    Process process = resolved().process();
    for (Factory<Scheme> factory : Registry.load().factories(Kind.SCHEME)) {
      Scheme scheme =
          factory.create(Types.group(factory.parameters()).read(factory.example()).value());
      if (scheme.objection(process).isEmpty()) {
        assertTelescopes(job().with("scheme", example(factory)));
      }
    }
  }

  /** Its closed form and the prices of its controls, if it has any, are what simulation gives. */
  @Test
  public void knowsItsPrices() {
    ResolvedJob job = resolved();
    job.option()
        .closedForm(job.process())
        .ifPresent(price -> assertPrice(price, job(), "the closed form"));
    for (Control control : job.option().controls(job.process())) {
      assertPrice(
          control.price(), job().with("option", control.option()), "the control " + control.name());
    }
  }

  /**
   * Its price and theta stay the same on grids that hold all its thinnable dates and one that it
   * does not know. They change if it counts on a time that it has not declared, or that a bump
   * moves.
   */
  @Test
  public void needsNoDatesButItsOwn() {
    Option option = resolved().option();
    Job job = job().withGreeks(Greek.THETA).withRelativeTolerance(0.002).withMaxCost(THETA_COST);
    try (Pricer pricer = pricer()) {
      Result usual = pricer.price(job);
      Result other = pricer.price(job.with("option", OnOtherGrids.of(option)).withSeed(2));
      assertNear(
          other.price(),
          usual.price(),
          Math.hypot(other.rmse(), usual.rmse()),
          "the price, beside that on other grids");
      Value theta = usual.greek(Greek.THETA);
      Value expected = other.greek(Greek.THETA);
      assertNear(
          expected.mean(),
          theta.mean(),
          Math.hypot(expected.rmse(), theta.rmse()),
          "theta, beside that on other grids");
    }
  }

  /**
   * Its adjoint agrees with differences. It does not if the option claims to be continuous, and
   * jumps.
   */
  @Test
  public void hasItsSensitivities() {
    assertAdjointAgreesWithDifferences();
  }
}
