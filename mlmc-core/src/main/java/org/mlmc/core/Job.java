package org.mlmc.core;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.Capable;
import org.mlmc.api.capability.Inputs;
import org.mlmc.api.estimator.Estimator;
import org.mlmc.api.estimator.Switch;
import org.mlmc.api.internal.Trees;
import org.mlmc.api.option.Option;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Words;
import org.mlmc.api.process.Process;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.api.wiener.Wiener;

/**
 * What to price and how well: a tree of names and values, with the keys of a job file. Where a file
 * names a component, a job may hold the component itself. It is immutable, and is checked when it
 * is resolved or priced.
 */
public final class Job {
  /**
   * The keys that decide how many samples are taken and where, but not what any of them is. A
   * term's key tells conditioned samples, and the adjoint's, from others.
   */
  private static final List<String> EFFORT =
      List.of(
          "tolerance",
          "relative-tolerance",
          "max-time",
          "max-cost",
          "threads",
          "conditioning",
          "adjoint");

  private final Map<String, Object> tree;

  private Job(Map<String, Object> tree) {
    this.tree = tree;
  }

  /** The job of pricing an option under a model, with all else left to be chosen. */
  public static Job of(Process process, Option option) {
    return of(Map.of("process", process, "option", option));
  }

  /** The job of a tree of maps, lists, numbers, strings, booleans and components. */
  public static Job of(Map<String, ?> tree) {
    return new Job(copy(tree));
  }

  /** This job with a root-mean-square error to reach. */
  public Job withTolerance(double tolerance) {
    return with("tolerance", tolerance);
  }

  /** This job with a root-mean-square error to reach, as a fraction of the price. */
  public Job withRelativeTolerance(double fraction) {
    return with("relative-tolerance", fraction);
  }

  /** This job with a time after which it stops with the best result so far. */
  public Job withMaxTime(Duration time) {
    return with("max-time", time.getSeconds() + time.getNano() / 1e9);
  }

  /** This job with a number of time steps after which it stops with the best result so far. */
  public Job withMaxCost(long steps) {
    return with("max-cost", steps);
  }

  /** This job with another seed. */
  public Job withSeed(long seed) {
    return with("seed", seed);
  }

  /** This job on a given number of threads, which changes no digit of the result. */
  public Job withThreads(int threads) {
    return with("threads", threads);
  }

  /** This job with Greeks. */
  public Job withGreeks(Greek... greeks) {
    return with("greeks", List.of(greeks));
  }

  /**
   * This job with the derivatives by some keys of its process, or by all if none is given. A
   * process that it holds as an object must tell its {@link Inputs}, as the built-in ones do.
   */
  public Job withSensitivities(String... keys) {
    return with("sensitivities", keys.length == 0 ? "all" : List.of(keys));
  }

  /**
   * This job, finding the value of a key such as {@code process.volatility} that gives a price. An
   * option must be named by its type for that.
   */
  public Job solving(String key, double price) {
    return with("solve", new TreeMap<>(Map.of("key", key, "price", price)));
  }

  /** This job under a given scheme. */
  public Job withScheme(Scheme scheme) {
    return with(Kind.SCHEME.key(), scheme);
  }

  /** This job with a given sampler. */
  public Job withWiener(Wiener wiener) {
    return with(Kind.WIENER.key(), wiener);
  }

  /** This job under a given estimator. */
  public Job withEstimator(Estimator estimator) {
    return with(Kind.ESTIMATOR.key(), estimator);
  }

  /** This job with control variates on, off, or left to a pilot. */
  public Job withControlVariates(Switch use) {
    return with("control-variates", use);
  }

  /** This job with importance sampling on, off, or left to a pilot. */
  public Job withImportanceSampling(Switch use) {
    return with("importance-sampling", use);
  }

  /**
   * This job with a value at a dotted key, such as {@code estimator.refinement} or {@code
   * process.assets.0.spot}. A bare name on the way stands for {@code { type = name }}, a model is
   * made again of its {@link Inputs}, and a correlation changes on both sides of the diagonal.
   *
   * @throws InvalidJobException if the key leads into a value that has no keys
   */
  public Job with(String key, Object value) {
    String dotted = Trees.dotted(key);
    return new Job(put(tree, dotted, frozen(value), key));
  }

  /** This job without a dotted key, which then has its default. */
  public Job without(String key) {
    return of(put(tree, Trees.dotted(key), null, key));
  }

  /**
   * The part of the tree that fixes the samples: all but tolerances, budgets, threads and
   * conditioning.
   */
  public Map<String, Object> identity() {
    Map<String, Object> identity = new LinkedHashMap<>(tree);
    EFFORT.forEach(identity::remove);
    return Collections.unmodifiableMap(identity);
  }

  /** The tree. */
  public Map<String, Object> tree() {
    return tree;
  }

  @Override
  public String toString() {
    return tree.toString();
  }

  private static Map<String, Object> put(
      Map<?, ?> map, String path, @Nullable Object value, String key) {
    Map<String, Object> result = new LinkedHashMap<>();
    map.forEach((name, old) -> result.put(name.toString(), old));
    String[] steps = path.split("\\.", 2);
    Object entry =
        steps.length == 1
            ? value
            : within(steps[0], result.getOrDefault(steps[0], Map.of()), steps[1], value, key);
    if (entry == null) {
      result.remove(steps[0]);
    } else {
      result.put(steps[0], entry);
    }
    String[] mirrored = Trees.mirrored(path).split("\\.", 2);
    if (entry != null
        && mirrored[0].equals(steps[0])
        && entry instanceof List
        && !Arrays.equals(mirrored, steps)) {
      result.put(steps[0], within(steps[0], entry, mirrored[1], value, key));
    }
    return Collections.unmodifiableMap(result);
  }

  /** The value of a name with a path within it set. */
  private static Object within(
      String name, Object old, String path, @Nullable Object value, String key) {
    String[] steps = path.split("\\.", 2);
    if (old instanceof List<?> list
        && steps[0].matches("\\d{1,9}")
        && (value != null || steps.length > 1)) {
      int index = Integer.parseInt(steps[0]);
      if (index >= list.size()) {
        throw new InvalidJobException(
            key,
            "cannot be set, since " + name + " has " + list.size() + " entries, numbered from 0");
      }
      List<Object> changed = new ArrayList<>(list);
      changed.set(
          index,
          steps.length == 1
              ? Objects.requireNonNull(value)
              : within(steps[0], changed.get(index), steps[1], value, key));
      return List.copyOf(changed);
    }
    if ((old instanceof String type ? Map.of("type", type) : old) instanceof Map<?, ?> inner) {
      return put(inner, path, value, key);
    }
    Inputs inputs =
        Capable.find(old, Inputs.class)
            .orElseThrow(
                () ->
                    new InvalidJobException(
                        key, "cannot be set, since " + name + " is " + Words.quote(old)));
    Map<String, Object> keys = put(inputs.keys(), path, value, key);
    try {
      return inputs.with(keys);
    } catch (InvalidJobException e) {
      throw e.under(name);
    }
  }

  /** A deep copy. A key whose value is null is left out, as in HOCON. */
  private static Map<String, Object> copy(Map<?, ?> map) {
    Map<String, Object> result = new LinkedHashMap<>();
    map.forEach(
        (key, value) -> {
          if (value != null) {
            result.put(String.valueOf(key), frozen(value));
          }
        });
    return Collections.unmodifiableMap(result);
  }

  private static Object frozen(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      return copy(map);
    }
    return value instanceof List<?> list
        ? list.stream().map(Job::frozen).toList()
        : Objects.requireNonNullElse(value, "null");
  }
}
