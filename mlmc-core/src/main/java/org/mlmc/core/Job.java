package org.mlmc.core;

import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.estimator.Estimator;
import org.mlmc.api.estimator.Switch;
import org.mlmc.api.option.Option;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Words;
import org.mlmc.api.process.Process;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.api.wiener.Wiener;
import org.mlmc.core.internal.job.Goal;
import org.mlmc.core.internal.job.Settings;

/**
 * What to price and how well: a tree of names and values, with the keys of a job file. Where a file
 * names a component, a job may hold the component itself. It is immutable, and is checked when it
 * is resolved or priced.
 */
public final class Job {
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
    return with(Settings.TOLERANCE.name(), tolerance);
  }

  /** This job with a root-mean-square error to reach, as a fraction of the price. */
  public Job withRelativeTolerance(double fraction) {
    return with(Settings.RELATIVE_TOLERANCE.name(), fraction);
  }

  /** This job with a time after which it stops with the best result so far. */
  public Job withMaxTime(Duration time) {
    return with(Settings.MAX_TIME.name(), time.getSeconds() + time.getNano() / 1e9);
  }

  /** This job with a number of time steps after which it stops with the best result so far. */
  public Job withMaxCost(long steps) {
    return with(Settings.MAX_COST.name(), steps);
  }

  /** This job with another seed. */
  public Job withSeed(long seed) {
    return with(Settings.SEED.name(), seed);
  }

  /** This job on a given number of threads, which changes no digit of the result. */
  public Job withThreads(int threads) {
    return with(Settings.THREADS.name(), threads);
  }

  /** This job with Greeks. */
  public Job withGreeks(Greek... greeks) {
    return with(Settings.GREEKS.name(), List.of(greeks));
  }

  /**
   * This job with the derivatives by some keys of its process, or by all if none is given. It must
   * name the process by its type.
   */
  public Job withSensitivities(String... keys) {
    return with(Settings.SENSITIVITIES.name(), keys.length == 0 ? "all" : List.of(keys));
  }

  /**
   * This job, finding the value of a key such as {@code process.volatility} that gives a price. The
   * job must name that component by its type.
   */
  public Job solving(String key, double price) {
    return with(Goal.SOLVE.name(), new TreeMap<>(Map.of("key", key, "price", price)));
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
    return with(Settings.CONTROL_VARIATES.name(), use);
  }

  /** This job with importance sampling on, off, or left to a pilot. */
  public Job withImportanceSampling(Switch use) {
    return with(Settings.IMPORTANCE_SAMPLING.name(), use);
  }

  /**
   * This job with a value at a dotted key, such as {@code estimator.refinement}. A bare name on the
   * way stands for {@code { type = name }}.
   *
   * @throws InvalidJobException if the key leads into a value that has no keys
   */
  public Job with(String key, Object value) {
    return new Job(put(tree, List.of(key.split("\\.", -1)), frozen(value), key));
  }

  /** This job without a dotted key, which then has its default. */
  public Job without(String key) {
    return of(put(tree, List.of(key.split("\\.", -1)), null, key));
  }

  /**
   * The part of the tree that fixes the samples: all but tolerances, budgets, threads and
   * conditioning.
   */
  public Map<String, Object> identity() {
    Map<String, Object> identity = new LinkedHashMap<>(tree);
    Settings.EFFORT.forEach(setting -> identity.remove(setting.name()));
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
      Map<?, ?> map, List<String> path, @Nullable Object value, String key) {
    Map<String, Object> result = new LinkedHashMap<>();
    map.forEach((name, old) -> result.put(name.toString(), old));
    Object entry = value;
    if (path.size() > 1) {
      Object old = result.getOrDefault(path.get(0), Map.of());
      if (!((old instanceof String name ? Map.of("type", name) : old) instanceof Map<?, ?> inner)) {
        throw new InvalidJobException(
            key, "cannot be set, since " + path.get(0) + " is " + Words.quote(old));
      }
      entry = put(inner, path.subList(1, path.size()), value, key);
    }
    if (entry == null) {
      result.remove(path.get(0));
    } else {
      result.put(path.get(0), entry);
    }
    return Collections.unmodifiableMap(result);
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
