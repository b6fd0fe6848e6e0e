package org.mlmc.app.output;

/** How output is written. */
public enum Format {
  /** For people. */
  TEXT,
  /** One object per line. */
  JSON,
  /** With a header. */
  CSV;

  Layout newLayout() {
    return switch (this) {
      case TEXT -> new TextLayout();
      case JSON -> new JsonLayout();
      case CSV -> new CsvLayout();
    };
  }
}
