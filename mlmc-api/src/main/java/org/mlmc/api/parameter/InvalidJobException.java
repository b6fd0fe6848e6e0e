package org.mlmc.api.parameter;

import java.util.List;
import java.util.stream.Collectors;

/** Bad input: a job, or an argument of a component, breaks one rule or more. */
public final class InvalidJobException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final Violation[] violations;

  /** Reports all the given violations at once. */
  public InvalidJobException(List<Violation> violations) {
    super(violations.stream().map(Violation::toString).collect(Collectors.joining("\n")));
    this.violations = violations.toArray(new Violation[0]);
  }

  /** Reports one violation. A component gives its own key, such as {@code strike}. */
  public InvalidJobException(String key, String message) {
    this(List.of(new Violation(key, message)));
  }

  /** What is wrong, key by key. */
  public List<Violation> violations() {
    return List.of(violations);
  }

  /** The same violations as seen from the enclosing object. */
  public InvalidJobException under(String parent) {
    return new InvalidJobException(violations().stream().map(v -> v.under(parent)).toList());
  }
}
