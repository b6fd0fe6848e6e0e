package org.mlmc.api.estimator;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.internal.Internal;

/** What an estimator found. It is immutable. */
public final class Estimate {
  private final Status status;
  private final List<Value> values;
  private final List<Level> levels;
  private final Map<String, Object> method;
  private final List<String> warnings;
  private final @Nullable Value lowerBound;
  private final @Nullable Value upperBound;

  private Estimate(
      Status status,
      List<Value> values,
      List<Level> levels,
      Map<String, Object> method,
      List<String> warnings,
      @Nullable Value lowerBound,
      @Nullable Value upperBound) {
    this.status = status;
    this.values = List.copyOf(values);
    this.levels = List.copyOf(levels);
    this.method = Collections.unmodifiableMap(new LinkedHashMap<>(method));
    this.warnings = List.copyOf(warnings);
    this.lowerBound = lowerBound;
    this.upperBound = upperBound;
  }

  /** An estimate with one value for each of the problem's outputs, made under a simulation. */
  public static Estimate of(
      Status status, List<Value> values, List<Level> levels, Simulation simulation) {
    return new Estimate(status, values, levels, simulation.description(), List.of(), null, null);
  }

  /** This estimate with one more entry in its method: a string, number, list or map. */
  public Estimate withMethod(String key, Object choice) {
    Map<String, Object> extended = new LinkedHashMap<>(method);
    extended.put(key, choice);
    return new Estimate(status, values, levels, extended, warnings, lowerBound, upperBound);
  }

  /** This estimate with one more warning. */
  public Estimate withWarning(String warning) {
    List<String> extended = Stream.concat(warnings.stream(), Stream.of(warning)).toList();
    return new Estimate(status, values, levels, method, extended, lowerBound, upperBound);
  }

  /**
   * This estimate of a price alone, with no value for so many derivatives that a stop left no time
   * for.
   */
  @Internal
  public Estimate lacking(int derivatives, Status stopped) {
    List<Value> all = new ArrayList<>(values);
    all.addAll(
        1,
        Collections.nCopies(
            derivatives, new Value(Double.NaN, Double.NaN, OptionalDouble.empty())));
    return new Estimate(
        status.isSuccess() ? stopped : status,
        all,
        levels,
        method,
        warnings,
        lowerBound,
        upperBound);
  }

  /** This estimate of a model that cannot be believed. */
  @Internal
  public Estimate unreliable() {
    return new Estimate(
        status == Status.INTERRUPTED ? status : Status.UNRELIABLE,
        values,
        levels,
        method,
        warnings,
        lowerBound,
        upperBound);
  }

  /** This estimate with an upper bound on the price of an option with early exercise. */
  public Estimate withUpperBound(Value bound) {
    return new Estimate(status, values, levels, method, warnings, lowerBound, bound);
  }

  /** This estimate with a lower bound on that price, if the price is not one itself. */
  public Estimate withLowerBound(Value bound) {
    return new Estimate(status, values, levels, method, warnings, bound, upperBound);
  }

  /** How the run ended. */
  public Status status() {
    return status;
  }

  /** The price, then the Greeks, then perhaps the {@link Rung#extraOutputs}. */
  public List<Value> values() {
    return values;
  }

  /** The terms whose means add up to the price. */
  public List<Level> levels() {
    return levels;
  }

  /** The choices that were made. */
  public Map<String, Object> method() {
    return method;
  }

  /** What the user should know. */
  public List<String> warnings() {
    return warnings;
  }

  /** The upper bound, for an option with early exercise. */
  public Optional<Value> upperBound() {
    return Optional.ofNullable(upperBound);
  }

  /** The lower bound, for an option with early exercise. */
  public Optional<Value> lowerBound() {
    return upperBound().map(upper -> lowerBound != null ? lowerBound : values.get(0));
  }
}
