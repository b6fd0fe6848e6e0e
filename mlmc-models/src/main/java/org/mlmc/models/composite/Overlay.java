package org.mlmc.models.composite;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.mlmc.api.capability.ConditionalScheme;
import org.mlmc.api.capability.Doubtful;
import org.mlmc.api.capability.Wrapping;
import org.mlmc.api.internal.Revised;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.parameter.Violation;
import org.mlmc.api.process.Dividends;
import org.mlmc.api.process.Flows;
import org.mlmc.api.process.Jumps;
import org.mlmc.api.process.Process;
import org.mlmc.api.process.RiskFactor;
import org.mlmc.api.process.SquareRootVariance;
import org.mlmc.api.process.internal.ReversibleModel;
import org.mlmc.api.scheme.ExactTransition;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.models.distribution.JumpLaw;
import org.mlmc.models.formula.Formulas;
import org.mlmc.models.lognormal.CashDividend;

/**
 * A model with jumps or cash dividends laid over it. It has every capability that a scheme may ask
 * for, and objects where the model beneath lacks one.
 */
class Overlay
    implements Jumps,
        Dividends,
        Flows,
        ExactTransition,
        Formulas,
        ReversibleModel,
        Wrapping,
        Revised,
        Doubtful {
  final Process model;
  final double compensator;
  private final JumpLaw jumps;
  private final List<CashDividend> dividends;

  Overlay(Process model, JumpLaw jumps, List<CashDividend> dividends) {
    this.model = model;
    this.jumps = jumps;
    this.dividends = dividends;
    compensator = jumps.compensator();
  }

  static Process of(Process model, JumpLaw jumps, List<CashDividend> dividends) {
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

  /** Moves the price by the drift that makes up for the jumps of a step. */
  void compensate(double h, double[][] x, int n) {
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
            : Optional.empty());
  }

  /**
   * A conditional scheme takes the whole path at once, so nothing can be added between its steps.
   */
  @Override
  public Optional<Scheme> lift(Scheme scheme) {
    return Optional.of(Wrapping.fit(scheme, model))
        .filter(own -> !(own instanceof ConditionalScheme) && own.objection(model).isEmpty())
        .map(own -> new Beneath(Optional.of(own)));
  }

  @Override
  public boolean isRevised(boolean hasDerivatives) {
    return Revised.holdsFor(model, hasDerivatives);
  }

  @Override
  public List<Violation> doubts() {
    return Doubtful.of(model);
  }

  @Override
  public boolean isUnsound() {
    return Doubtful.isUnsound(model);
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
  public boolean staysPositive() {
    return model.staysPositive() && dividends.isEmpty();
  }

  @Override
  public int jumpUniforms() {
    return jumps.isPresent() ? 2 : model instanceof Jumps own ? own.jumpUniforms() : 0;
  }

  @Override
  public double jumpChance(double t) {
    return !jumps.isPresent() && model instanceof Jumps own
        ? own.jumpChance(t)
        : -Math.expm1(-jumps.intensity() * t);
  }

  @Override
  public Sizes jumpSizes() {
    return !jumps.isPresent() && model instanceof Jumps own ? own.jumpSizes() : jumps;
  }

  @Override
  public void jump(double[] sizes, double[][] x, int n) {
    if (!jumps.isPresent() && model instanceof Jumps own) {
      own.jump(sizes, x, n);
    } else if (isLogarithmic()) {
      Rows.add(1, sizes, x[0], n);
    } else {
      for (int i = 0; i < n; i++) {
        x[0][i] *= Elementary.exp(sizes[i]);
      }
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
  public OptionalDouble prepaidForward(int asset, double t) {
    return paysCashBy(t) ? OptionalDouble.empty() : model.prepaidForward(asset, t);
  }

  @Override
  public Optional<Process> shifted(RiskFactor factor, int asset, double amount) {
    return model.shifted(factor, asset, amount).map(this::over);
  }

  @Override
  public Optional<double[]> puts(double[] strikes, double maturity) {
    Formulas known = Formulas.of(model);
    return paysCashBy(maturity)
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

  @Override
  public Optional<Steps> reversed(String scheme) {
    return ReversibleModel.of(model, scheme);
  }

  private boolean paysCashBy(double t) {
    return !dividends.isEmpty() && dividends.get(0).time() <= t;
  }
}
