package org.mlmc.app.result;

/**
 * The result of a job file.
 *
 * @param label the file's name, as the user gave it
 * @param outcome the price, or why there is none
 */
public record FileResult(String label, Outcome outcome) implements LabelledResult {
  /** The name of the label in JSON and CSV. */
  public static final String LABEL_KEY = "source";
}
