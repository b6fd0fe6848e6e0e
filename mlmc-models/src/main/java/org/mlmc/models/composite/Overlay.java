package org.mlmc.models.composite;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.capability.ConditionalScheme;
import org.mlmc.api.capability.Fitted;
import org.mlmc.api.capability.Inputs;
import org.mlmc.api.capability.OwnMilstein;
import org.mlmc.api.capability.Wrapping;
import org.mlmc.api.dynamics.Model;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.process.Dividends;
import org.mlmc.api.process.Flows;
import org.mlmc.api.process.Jumps;
import org.mlmc.api.process.PathDiscount;
import org.mlmc.api.process.Process;
import org.mlmc.api.process.RiskFactor;
import org.mlmc.api.process.SquareRootVariance;
import org.mlmc.api.scheme.ExactTransition;
import org.mlmc.api.scheme.Reversal;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.api.scheme.Stepper;
import org.mlmc.models.distribution.JumpLaw;
import org.mlmc.models.formula.Formulas;
import org.mlmc.models.lognormal.CashDividend;

/**
 * A model with jumps or cash dividends laid over it. It has every capability that a scheme may ask
 * for, and objects where the model beneath lacks one.
 */
class Overlay implements Jumps, Dividends, Flows, ExactTransition, Formulas, Wrapping {
  final Process model;
  final double compensator;
  private final JumpLaw jumps;
  private final List<CashDividend> dividends;
  private @Nullable Model equations;

  Overlay(Process model, JumpLaw jumps, List<CashDividend> dividends) {
    this.model = model;
    this.jumps = jumps;
    this.dividends = dividends;
    compensator = jumps.compensator();
  }

  static Process of(Process model, JumpLaw jumps, List<CashDividend> dividends) {
    if (model instanceof PathDiscount) {
      return new Discounted(model, jumps, dividends);
    }
    if (model instanceof SquareRootVariance variance) {
      return new VarianceOverlay(variance, jumps, dividends);
    }
    return new Overlay(model, jumps, dividends);
  }

  @Override
  public double[] initialState() {
    return model.initialState();
  }

  @Override
  public void diffusion(double t, double[][] x, int factor, double[][] out, int n) {
    model.diffusion(t, x, factor, out, n);
  }

  @Override
  public double discount(double t) {
    return model.discount(t);
  }

  @Override
  public int factors() {
    return model.factors();
  }

  @Override
  public boolean isLogarithmic() {
    return model.isLogarithmic();
  }

  @Override
  public double spot(int asset) {
    return model.spot(asset);
  }

  @Override
  public List<Double> breakTimes() {
    return model.breakTimes();
  }

  @Override
  public void constrain(double[][] x, int n) {
    model.constrain(x, n);
  }

  @Override
  public boolean hasCommutativeNoise() {
    return model.hasCommutativeNoise();
  }

  @Override
  public void diffusionFlow(double t, int factor, double[] dw, double[][] x, int n) {
    ((Flows) model).diffusionFlow(t, factor, dw, x, n);
  }

  @Override
  public List<String> preferredSchemes() {
    return Stream.concat(model.preferredSchemes().stream(), Stream.of("euler")).distinct().toList();
  }

  @Override
  public void drift(double t, double[][] x, double[][] out, int n) {
    model.drift(t, x, out, n);
    if (isLogarithmic()) {
      Rows.affine(1, out[0], -compensator, out[0], n);
    } else {
      Rows.add(-compensator, x[0], out[0], n);
    }
  }

  @Override
  public void driftFlow(double t, double h, double[][] x, int n) {
    ((Flows) model).driftFlow(t, h, x, n);
    compensate(h, x, n);
  }

  /** The same jumps and dividends over another model. */
  Process over(Process other) {
    return of(other, jumps, dividends);
  }

  boolean addsJumps() {
    return jumps.isPresent();
  }

  /** A stepper of the model beneath, followed by the drift that makes up for the jumps. */
  Stepper compensating(Stepper stepper) {
    return !addsJumps()
        ? stepper
        : (t, h, x, dw, uniforms, n) -> {
          stepper.advance(t, h, x, dw, uniforms, n);
          compensate(h, x, n);
        };
  }

  private void compensate(double h, double[][] x, int n) {
    double move = -compensator * h;
    Rows.affine(isLogarithmic() ? 1 : Math.exp(move), x[0], isLogarithmic() ? move : 0, x[0], n);
  }

  @Override
  public Optional<String> flowObjection() {
    return model instanceof Flows flows
        ? flows.flowObjection()
        : Optional.of("it does not give its flows");
  }

  @Override
  public Scheme exactScheme() {
    return new Beneath(
        model instanceof ExactTransition exact && !jumps.isPresent()
            ? Optional.of(exact.exactScheme())
            : Optional.empty(),
        false);
  }

  /**
   * A conditional scheme takes the whole path at once, so nothing can be added between its steps.
   */
  @Override
  public Optional<Scheme> lift(Scheme scheme) {
    return Optional.of(Wrapping.fit(scheme, model))
        .filter(
            own ->
                own.capability(ConditionalScheme.class).isEmpty() && own.objection(model).isEmpty())
        .map(own -> new Beneath(Optional.of(own), false));
  }

  /**
   * A step's jumps come together at its start, which is of first order where coefficients depend on
   * the price.
   */
  @Override
  public double weakOrderLimit(double maturity) {
    return Math.min(
        model.weakOrderLimit(maturity),
        jumps.isPresent() && !(model instanceof SquareRootVariance) ? 1 : Double.POSITIVE_INFINITY);
  }

  @Override
  public double longestStep() {
    return model.longestStep();
  }

  @Override
  public Optional<Process> inner() {
    return Optional.of(model);
  }

  @Override
  public boolean staysPositive() {
    return model.staysPositive() && dividends.isEmpty();
  }

  @Override
  public int jumpUniforms() {
    return jumps.isPresent() ? 2 : model instanceof Jumps own ? own.jumpUniforms() : 0;
  }

  @Override
  public double jumpChance(double t) {
    return !jumps.isPresent() && model instanceof Jumps own ? own.jumpChance(t) : jumps.chance(t);
  }

  @Override
  public Sizes jumpSizes() {
    return !jumps.isPresent() && model instanceof Jumps own ? own.jumpSizes() : jumps;
  }

  @Override
  public void jump(double[] sizes, double[][] x, int n) {
    if (!jumps.isPresent() && model instanceof Jumps own) {
      own.jump(sizes, x, n);
    } else {
      JumpLaw.move(1, sizes, x[0], isLogarithmic(), n);
    }
  }

  @Override
  public List<Double> dividendTimes() {
    return dividends.isEmpty() && model instanceof Dividends own
        ? own.dividendTimes()
        : dividends.stream().map(CashDividend::time).toList();
  }

  @Override
  public void payDividend(int index, double[][] x, int n) {
    if (dividends.isEmpty()) {
      ((Dividends) model).payDividend(index, x, n);
    } else {
      dividends.get(index).pay(x[0], isLogarithmic(), n);
    }
  }

  @Override
  public OptionalDouble cashAmount(int index, int asset) {
    return dividends.isEmpty()
        ? ((Dividends) model).cashAmount(index, asset)
        : OptionalDouble.of(dividends.get(index).amount());
  }

  @Override
  public OptionalDouble prepaidForward(int asset, double t) {
    return CashDividend.isAnyBy(dividends, t)
        ? OptionalDouble.empty()
        : model.prepaidForward(asset, t);
  }

  @Override
  public Optional<Process> shifted(RiskFactor factor, int asset, double amount) {
    return model.shifted(factor, asset, amount).map(this::over);
  }

  @Override
  public Optional<double[]> puts(double[] strikes, double maturity) {
    Formulas known = Formulas.of(model);
    return CashDividend.isAnyBy(dividends, maturity)
        ? Optional.empty()
        : jumps.isPresent() ? known.puts(strikes, maturity, jumps) : known.puts(strikes, maturity);
  }

  @Override
  public OptionalDouble european(double sign, double strike, double maturity) {
    OptionalDouble asset = prepaidForward(0, maturity);
    return puts(new double[] {strike}, maturity).filter(put -> asset.isPresent()).stream()
        .mapToDouble(
            put ->
                sign < 0
                    ? put[0]
                    : Math.max(0, put[0] + asset.getAsDouble() - strike * discount(maturity)))
        .findFirst();
  }

  /**
   * Those of the model beneath pass on, with the drift that makes up for the jumps. A fit to quotes
   * does not.
   */
  @Override
  public <C> Optional<C> capability(Class<C> type) {
    if (type.isInstance(this)) {
      return Optional.of(type.cast(this));
    }
    Optional<?> own =
        type == Model.class
            ? model.capability(Model.class).map(this::compensated)
            : type == OwnMilstein.class
                ? model.capability(OwnMilstein.class).map(Compensated::new)
                : type == Inputs.class
                    ? model
                        .capability(Inputs.class)
                        .map(inner -> new OverlayInputs(inner, jumps, dividends))
                    : type == Fitted.class || Process.class.isAssignableFrom(type)
                        ? Optional.empty()
                        : model.capability(type);
    return own.map(type::cast);
  }

  private synchronized Model compensated(Model own) {
    if (equations == null) {
      equations =
          jumps.isPresent()
              ? own.changed(e -> e.grow(0, e.input("jump-compensator", -compensator)))
              : own;
    }
    return equations;
  }

  /** The model's own Milstein step, and then that drift. */
  private final class Compensated implements OwnMilstein {
    private final OwnMilstein own;

    Compensated(OwnMilstein own) {
      this.own = own;
    }

    @Override
    public Stepper milstein(int capacity) {
      return compensating(own.milstein(capacity));
    }

    @Override
    public Optional<Reversal.Steps> reversed() {
      return own.reversed();
    }
  }

  /** One on a model that discounts each path by itself. */
  private static final class Discounted extends Overlay implements PathDiscount {
    Discounted(Process model, JumpLaw jumps, List<CashDividend> dividends) {
      super(model, jumps, dividends);
    }

    @Override
    public void pathDiscount(double[][] x, double[] out, int n) {
      ((PathDiscount) model).pathDiscount(x, out, n);
    }
  }
}
