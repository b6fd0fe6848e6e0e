package org.mlmc.app.result;

import java.util.List;
import java.util.Map;
import org.mlmc.app.json.JsonObject;
import org.mlmc.core.Result;

/**
 * How a price was reached. An estimator may add entries of its own, so all are kept as a tree; the
 * methods read those that the core writes.
 *
 * @param tree as {@link Result#method} gives it
 */
public record MethodChoices(Map<?, ?> tree) {
  /** The estimator's name. */
  public String estimator() {
    return fields().text("estimator");
  }

  /** The scheme's name. */
  public String scheme() {
    return fields().text("scheme");
  }

  /** The sampler's name. */
  public String sampler() {
    return fields().text("wiener");
  }

  /** How the sampler builds a path, such as {@code bridge}; empty if it has no choice. */
  public String construction() {
    return fields().text("wiener-construction");
  }

  /** The names of the control variates. */
  public List<String> controls() {
    return fields().texts("controls");
  }

  /** Whether the paths were drawn under another measure. */
  public boolean usesImportanceSampling() {
    return !fields().list("shift").isEmpty();
  }

  /** What the paths were conditioned on, such as {@code variance}; empty if on nothing. */
  public String given() {
    return fields().text("given");
  }

  /** Whether the sum was extrapolated beyond its finest grid. */
  public boolean isExtrapolated() {
    return Boolean.TRUE.equals(tree.get("extrapolated"));
  }

  /** The Greeks that came from the adjoint. The others came from bumps. */
  public List<String> adjointGreeks() {
    return fields().texts("adjoint");
  }

  private JsonObject fields() {
    return new JsonObject(tree);
  }
}
