package org.mlmc.core.internal.job;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mlmc.api.capability.Inputs;
import org.mlmc.api.internal.Trees;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Reading;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.parameter.Words;
import org.mlmc.core.Job;

/**
 * What {@code solve} asks for.
 *
 * @param key whose value is to be found
 * @param price what the job must then be worth
 */
public record Goal(String key, double price) {
  private static final Parameter<String> KEY =
      Parameter.of(
          "key",
          Types.of(
              "a key of the job",
              given -> Reading.of(Trees.dotted(given.toString()), given.toString())),
          "");
  private static final Parameter<Double> PRICE = Parameter.of("price", Types.number(), "");

  public static final Parameter<Goal> SOLVE =
      Parameter.of(
              "solve",
              Types.group(List.of(KEY, PRICE)).map(a -> new Goal(a.get(KEY), a.get(PRICE))),
              "Finds the value of a numeric key that gives a price, starting from the job's own.")
          .optional();

  /** The key's value in a job. */
  public double start(CheckedJob job) {
    Map<String, Object> tree = job.tree();
    Map<String, Double> numbers =
        Trees.numbers(
            "",
            Map.of(
                "process",
                Component.inputs(job.process()).map(Inputs::keys).orElse(Map.of()),
                "option",
                tree.getOrDefault("option", "")));
    Double value = numbers.get(key);
    if (value == null) {
      throw new InvalidJobException(
          "solve.key",
          "must name a number of the process or the option, but is "
              + Words.quote(key)
              + Words.nearest(key, numbers.keySet())
                  .map(near -> "; did you mean " + near + "?")
                  .orElse(""));
    }
    return value;
  }

  /**
   * A job's tree with another value at the key, and nothing to solve. It keeps its dates, so that
   * its past follows the value.
   */
  public Map<String, Object> trial(CheckedJob job, double value) {
    if (job.process().plain().isEmpty() && key.startsWith("process.")) {
      return new LinkedHashMap<>(Job.of(job.given()).with(key, value).without(SOLVE.name()).tree());
    }
    boolean isGiven =
        Trees.find(job.given(), key.substring(0, key.lastIndexOf('.')))
            .filter(parent -> parent instanceof Map || Trees.find(job.given(), key).isPresent())
            .isPresent();
    Map<String, Object> tree = Trees.withNumber(isGiven ? job.given() : job.tree(), key, value);
    tree.remove(SOLVE.name());
    return tree;
  }
}
