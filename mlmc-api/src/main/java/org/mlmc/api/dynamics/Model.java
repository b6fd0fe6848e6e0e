package org.mlmc.api.dynamics;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mlmc.api.capability.Input;
import org.mlmc.api.capability.Inputs;
import org.mlmc.api.expression.Node;
import org.mlmc.api.numerics.Elementary;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.process.Curve;
import org.mlmc.api.process.DiffusionDerivative;
import org.mlmc.api.process.PathDiscount;
import org.mlmc.api.process.Process;
import org.mlmc.api.process.RiskFactor;
import org.mlmc.api.process.SquareRootVariance;
import org.mlmc.api.scheme.ExactTransition;
import org.mlmc.api.scheme.Reversal;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.api.scheme.Stepper;

/**
 * The process of some {@link Dynamics}. It has compiled steps under Euler's, Milstein's and Giles
 * and Szpruch's schemes, exact ones where its coefficients are constant, an adjoint, Greeks, and
 * {@link Inputs}. It is immutable.
 *
 * <p>Another process may offer one as a capability, in its own coordinates, to get those steps and
 * that adjoint.
 */
public class Model implements DiffusionDerivative, ExactTransition {
  /**
   * Milstein's step has a term for each component and each pair of factors. Beyond so many, it
   * costs more than it gains.
   */
  private static final int MOST_MILSTEIN_TERMS = 2000;

  private final Form form;

  /** By input, a Double or a Curve. */
  private final Object[] values;

  private final Map<Class<?>, Object> offered;

  private Model(Form form, Object[] values, Map<Class<?>, Object> offered) {
    this.form = form;
    this.values = values;
    this.offered = offered;
  }

  Model(Model other) {
    this(other.form, other.values, other.offered);
  }

  /**
   * The model of some equations.
   *
   * @throws InvalidJobException if its state or its coefficients are no numbers today
   */
  public static Model of(Dynamics dynamics) {
    Equations equations = new Equations();
    dynamics.define(equations);
    return of(Proportions.inLogarithms(equations));
  }

  /**
   * This model with more written on its equations, as by {@link Equations#grow}. It offers nothing
   * that this one was given.
   */
  public final Model changed(Dynamics change) {
    Equations equations = form.equations.copy();
    equations.values.replaceAll((key, old) -> value(key));
    change.define(equations);
    return of(equations);
  }

  /**
   * The same equations with other values for some inputs: numbers or curves, by their dotted keys.
   * It is quicker than {@link #of}, and offers nothing that this one was given.
   *
   * @throws InvalidJobException if a key is unknown, or the values are not valid
   */
  public final Model with(Map<String, ?> inputs) {
    Object[] changed = values.clone();
    inputs.forEach(
        (key, value) -> {
          if (!form.keys.contains(key)) {
            throw new InvalidJobException(
                key, "is no input of the model, which has " + String.join(", ", form.keys));
          }
          changed[form.keys.indexOf(key)] =
              value instanceof Double || value instanceof Curve ? value : Curve.ofPlain(value);
        });
    return of(form, changed, Map.of()).checked();
  }

  /** This model with a further capability, such as {@code KnownPrices} or a {@code Veto}. */
  public final <C> Model offering(Class<C> type, C capability) {
    Map<Class<?>, Object> more = new HashMap<>(offered);
    more.put(type, capability);
    return of(form, values, more);
  }

  /** A new stepper that takes a rule's steps, for one thread. */
  public final Stepper stepper(StepRule rule, int capacity) {
    return new DerivedSteps(this, form, rule).stepper(capacity);
  }

  /** The adjoint of those steps. */
  public final Reversal reversal(StepRule rule) {
    return Reversal.of(this, new DerivedSteps(this, form, rule));
  }

  @Override
  public final <C> Optional<C> capability(Class<C> type) {
    Object own =
        offered.containsKey(type)
            ? offered.get(type)
            : type == Inputs.class
                ? new ModelInputs(this, form)
                : type == Reversal.Steps.class && this instanceof SquareRootVariance variance
                    ? Reversal.ofGrowth(variance::growth)
                    : this;
    return Optional.ofNullable(own).filter(type::isInstance).map(type::cast);
  }

  @Override
  public final double[] initialState() {
    return fixed(
        "initial",
        own -> own.components.stream().map(component -> component.initial).toList(),
        form.size,
        0);
  }

  @Override
  public final void drift(double t, double[][] x, double[][] out, int n) {
    form.run(
        "drift", derivation -> derivation.ofState(derivation::drift), x, numbers(t, 0), out, n);
  }

  @Override
  public final void diffusion(double t, double[][] x, int factor, double[][] out, int n) {
    form.run(
        factor,
        derivation -> derivation.ofState(c -> derivation.diffusion(c, factor)),
        x,
        numbers(t, 0),
        out,
        n);
  }

  @Override
  public final void diffusionDerivative(
      double t, double[][] x, int factor, double[][] direction, double[][] out, int n) {
    form.run(
        List.of("derivative", factor),
        derivation -> derivation.diffusionDerivative(factor),
        DerivedSteps.joined(x, direction),
        numbers(t, 0),
        out,
        n);
  }

  @Override
  public final double discount(double t) {
    String key = form.equations.rateKey;
    return key == null
        ? 1
        : Math.exp(value(key) instanceof Curve curve ? -curve.integral(t) : -value(key, 0) * t);
  }

  @Override
  public final int factors() {
    return form.factors;
  }

  @Override
  public final int assets() {
    return form.assets;
  }

  @Override
  public final boolean isLogarithmic() {
    return form.equations.isLogarithmic;
  }

  @Override
  public final double spot(int asset) {
    return value(key(Input.of(Input.Role.SPOT, asset)).orElseThrow(), 0);
  }

  @Override
  public final boolean staysPositive() {
    return isLogarithmic();
  }

  @Override
  public final List<Double> breakTimes() {
    int switches = form.compares ? Form.switchTimes(form.equations).size() : 0;
    return Stream.concat(
            Stream.of(values)
                .flatMap(
                    value ->
                        value instanceof Curve curve
                            ? curve.breakTimes().stream()
                            : Stream.empty()),
            switches == 0
                ? Stream.empty()
                : Arrays.stream(fixed("switches", Form::switchTimes, switches, 0)).boxed())
        .toList();
  }

  @Override
  public final void constrain(double[][] x, int n) {
    for (int asset = 0; asset < form.assets; asset++) {
      if (form.equations.components.get(asset).isNonNegative) {
        Rows.positivePart(1, x[asset], 0, x[asset], n);
      }
    }
  }

  @Override
  public final boolean hasCommutativeNoise() {
    return isSmall() ? form.commutes() : form.isConstant;
  }

  @Override
  public List<String> preferredSchemes() {
    return isSmall() ? DiffusionDerivative.super.preferredSchemes() : List.of("exact", "euler");
  }

  /** Steps miss what a path does at zero, or where its coefficients jump. */
  @Override
  public double weakOrderLimit(double maturity) {
    return form.jumps || reachesZero(maturity) ? 0.5 : Double.POSITIVE_INFINITY;
  }

  @Override
  public double longestStep() {
    return 1
        / Stream.concat(Stream.of(0.0), breakTimes().stream())
            .flatMapToDouble(t -> Arrays.stream(Boundary.speeds(this, t, initialState())))
            .max()
            .orElseThrow();
  }

  /**
   * Known only where the volatility is the same on all paths, or is Heston's. Under some other
   * random ones, the discounted price is no martingale.
   */
  @Override
  public final OptionalDouble prepaidForward(int asset, double t) {
    if (!isLogarithmic()
        || form.readsTime
        || form.equations.components.get(asset).diffusion.stream()
            .anyMatch(term -> term.isRandom && !(this instanceof SquareRootVariance))
        || Proportions.growth(form.equations.copy(), asset).isEmpty()) {
      return OptionalDouble.empty();
    }
    double integral = 0;
    double from = 0;
    for (double to :
        Stream.concat(breakTimes().stream().filter(time -> time > 0 && time < t), Stream.of(t))
            .sorted()
            .toList()) {
      integral +=
          (to - from)
              * fixed(
                  List.of("growth", asset),
                  own -> Proportions.growth(own, asset).stream().toList(),
                  1,
                  from)[0];
      from = to;
    }
    return OptionalDouble.of(spot(asset) * Math.exp(integral) * discount(t));
  }

  @Override
  public final Optional<Process> shifted(RiskFactor factor, int asset, double amount) {
    Inputs inputs = new ModelInputs(this, form);
    return inputs.moved(factor, asset, amount).map(inputs::with);
  }

  @Override
  public final Scheme exactScheme() {
    return new ConstantSteps();
  }

  @Override
  public final String toString() {
    return new ModelInputs(this, form).keys().toString();
  }

  /**
   * The numbers of a formula. They hold just after the time, also where it is compared with its own
   * value.
   */
  final double[] numbers(double t, double h) {
    double[] numbers = new double[2 + values.length];
    numbers[0] = Math.nextUp(t);
    numbers[1] = h;
    for (int k = 0; k < values.length; k++) {
      numbers[2 + k] = values[k] instanceof Curve curve ? curve.at(t) : (Double) values[k];
    }
    return numbers;
  }

  final Object value(String key) {
    return values[form.keys.indexOf(key)];
  }

  final double value(String key, double t) {
    return value(key) instanceof Curve curve ? curve.at(t) : (Double) value(key);
  }

  final boolean reachesZero(double maturity) {
    return IntStream.range(0, form.size)
        .anyMatch(
            c ->
                form.equations.components.get(c).isNonNegative
                    && Boundary.reachesZero(this, c, maturity));
  }

  final OptionalInt discounting() {
    return IntStream.range(0, form.size)
        .filter(c -> form.equations.components.get(c).discounts)
        .findFirst();
  }

  private static Model of(Equations equations) {
    return of(new Form(equations), equations.values.values().toArray(), Map.of()).checked();
  }

  private static Model of(Form form, Object[] values, Map<Class<?>, Object> offered) {
    Model model = new Model(form, values, offered);
    if (model.discounting().isPresent()) {
      return new Discounted(form, values, offered);
    }
    return form.mayBeSquareRoot
        ? SquareRootForm.of(model)
            .<Model>map(numbers -> new SquareRootModel(model, numbers))
            .orElse(model)
        : model;
  }

  private Model checked() {
    double[] today = initialState();
    double[][] x = Boundary.block(today, 1);
    double[][] drift = Boundary.block(today, 1);
    drift(0, x, drift, 1);
    double[][] variances = Boundary.variances(this, 0, x, 1);
    for (int c = 0; c < today.length; c++) {
      Equations.Component own = form.equations.components.get(c);
      boolean isNumber = Double.isFinite(today[c] + drift[c][0] + variances[c][0]);
      if (!isNumber || (own.isNonNegative && today[c] < 0)) {
        List<Node> read = Node.needed(List.of(own.initial));
        throw new InvalidJobException(
            form.keys.stream()
                .filter(key -> read.contains(form.equations.inputs.get(key)))
                .findFirst()
                .orElse(""),
            isNumber
                ? "must not be below 0"
                : "this component, its drift or its diffusion is no number today; look for a division by 0, or a log or sqrt of a negative number");
      }
    }
    return this;
  }

  private boolean isSmall() {
    return (long) form.size * form.factors * form.factors <= MOST_MILSTEIN_TERMS;
  }

  private Optional<String> key(Input role) {
    return form.keys.stream().filter(key -> form.role(key).equals(Optional.of(role))).findFirst();
  }

  /** So many values that are the same on all paths. */
  private double[] fixed(Object name, Function<Equations, List<Node>> nodes, int count, double t) {
    double[][] out = new double[count][1];
    form.run(
        name,
        derivation -> derivation.formula(List.of(), nodes.apply(derivation.equations), 0),
        new double[0][],
        numbers(t, 0),
        out,
        1);
    double[] found = new double[count];
    Arrays.setAll(found, k -> out[k][0]);
    return found;
  }

  /** Under constant coefficients, Euler's step is exact. */
  private final class ConstantSteps implements Scheme {
    @Override
    public Optional<String> objection(Process process) {
      return form.isConstant
          ? Optional.empty()
          : Optional.of("its coefficients move with its state or with the time");
    }

    @Override
    public Stepper stepper(Process process, int capacity) {
      return Model.this.stepper(StepRule.EULER, capacity);
    }

    @Override
    public Optional<Reversal> reversal(Process process) {
      return Optional.of(Model.this.reversal(StepRule.EULER));
    }

    @Override
    public double weakOrder(Process process) {
      return Double.POSITIVE_INFINITY;
    }

    @Override
    public boolean hasExactBridge(Process process) {
      return isLogarithmic();
    }
  }

  /** A model with a short rate. */
  private static final class Discounted extends Model implements PathDiscount {
    Discounted(Form form, Object[] values, Map<Class<?>, Object> offered) {
      super(form, values, offered);
    }

    @Override
    public void pathDiscount(double[][] x, double[] out, int n) {
      Rows.scale(-1, x[discounting().orElseThrow()], out, n);
      Elementary.exp(out, out, n);
    }
  }
}
