package org.mlmc.app.text;

/** Keeps users' text, such as ids and file names, from steering a terminal. */
public final class ControlCharacters {
  private ControlCharacters() {}

  /** The text with a question mark for each, except the line feed. */
  public static String masked(String text) {
    return text.replaceAll("[\\p{Cc}&&[^\\n]]", "?");
  }
}
