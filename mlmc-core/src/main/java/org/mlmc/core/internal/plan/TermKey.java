package org.mlmc.core.internal.plan;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.mlmc.api.estimator.Method;
import org.mlmc.api.estimator.Tilt;

/**
 * Names one term of a job's multilevel sum in a line of text, for workers and checkpoints. Stored
 * checkpoints hold these lines, so their form must stay readable.
 *
 * @param recipe names an estimator's own term; empty for any other
 * @param law see {@link Law}. It marks samples whose law is not that of release 1.0.0, so that they
 *     never merge with its saved ones; empty for any other
 */
public record TermKey(Method method, int fine, int coarse, String recipe, String law) {

  private static final Pattern FIELDS = Pattern.compile(";");
  private static final Pattern ITEMS = Pattern.compile(",");

  public static TermKey parse(String text) {
    Map<String, String> fields = pairs(FIELDS, text, "=");
    Function<String, String> field = name -> Objects.requireNonNull(fields.get(name), name);
    Method method =
        new Method(
            pairs(ITEMS, field.apply("wiener"), ":"),
            Integer.parseInt(field.apply("refinement")),
            Integer.parseInt(field.apply("steps")),
            numbers(field.apply("controls")),
            new Tilt(
                numbers(field.apply("drift")),
                Double.parseDouble(field.apply("offset")),
                numbers(fields.getOrDefault("ends", "")),
                numbers(fields.getOrDefault("shares", "1"))),
            Method.Outputs.valueOf(field.apply("outputs")),
            Double.parseDouble(field.apply("bump")),
            Integer.parseInt(field.apply("stream")));
    return new TermKey(
        method,
        Integer.parseInt(field.apply("fine")),
        Integer.parseInt(field.apply("coarse")),
        fields.getOrDefault("recipe", ""),
        fields.getOrDefault("law", ""));
  }

  /** Doubles are in hexadecimal, which is exact and the same on every JDK. */
  @Override
  public String toString() {
    return String.join(
            ";",
            "fine=" + fine,
            "coarse=" + coarse,
            "wiener="
                + method.wiener().entrySet().stream()
                    .map(e -> e.getKey() + ":" + e.getValue())
                    .collect(Collectors.joining(",")),
            "refinement=" + method.refinement(),
            "steps=" + method.steps(),
            "controls=" + text(method.controlWeights()),
            "drift=" + text(method.tilt().drift()),
            "offset=" + Double.toHexString(method.tilt().offset()),
            "outputs=" + method.outputs(),
            "bump=" + Double.toHexString(method.bumpScale()),
            "stream=" + method.stream())
        + (method.tilt().ends().isEmpty() ? "" : ";ends=" + text(method.tilt().ends()))
        + (method.tilt().isMixture() ? ";shares=" + text(method.tilt().shares()) : "")
        + (recipe.isEmpty() ? "" : ";recipe=" + recipe)
        + (law.isEmpty() ? "" : ";law=" + law);
  }

  private static String text(List<Double> numbers) {
    return numbers.stream().map(Double::toHexString).collect(Collectors.joining(","));
  }

  private static List<Double> numbers(String text) {
    return ITEMS.splitAsStream(text).filter(item -> !item.isEmpty()).map(Double::valueOf).toList();
  }

  private static Map<String, String> pairs(Pattern separator, String text, String sign) {
    return separator
        .splitAsStream(text)
        .filter(pair -> !pair.isEmpty())
        .collect(
            Collectors.toMap(
                p -> p.substring(0, p.indexOf(sign)), p -> p.substring(p.indexOf(sign) + 1)));
  }
}
