package org.mlmc.app.output;

/** Keeps users' text, such as ids and file names, from steering a terminal. */
final class ControlCharacters {
  private ControlCharacters() {}

  /** The text with a question mark for each, except the line feed. */
  static String masked(String text) {
    return text.replaceAll("[\\p{Cc}&&[^\\n]]", "?");
  }
}
