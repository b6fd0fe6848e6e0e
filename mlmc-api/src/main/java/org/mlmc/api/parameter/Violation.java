package org.mlmc.api.parameter;

/**
 * One thing that is wrong with a job, or suspect.
 *
 * @param key where, as a dotted path such as {@code process.assets[1].spot}; empty for the whole
 * @param message the rule, and the value that breaks it
 */
public record Violation(String key, String message) implements java.io.Serializable {
  /** The same violation as seen from the enclosing object, in which this one is {@code parent}. */
  public Violation under(String parent) {
    boolean dotted = !parent.isEmpty() && !key.isEmpty() && !key.startsWith("[");
    return new Violation(parent + (dotted ? "." : "") + key, message);
  }

  @Override
  public String toString() {
    return key.isEmpty() ? message : key + ": " + message;
  }
}
