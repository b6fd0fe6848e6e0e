package org.mlmc.app.logging;

import org.slf4j.event.Level;

/** What is logged without a configuration file, which must be known before Logback starts. */
final class Defaults {
  /** The system property that names a file to use instead. */
  static final String FILE_PROPERTY = "logback.configurationFile";

  /** The parent of mlmc's own loggers. */
  static final String OWN = "org.mlmc";

  static final Level OWN_LEVEL = Level.WARN;
  static final Level LIBRARIES_LEVEL = Level.ERROR;

  private Defaults() {}

  static boolean isEnabled(String logger, Level level) {
    boolean isOwn = logger.equals(OWN) || logger.startsWith(OWN + ".");
    return level.toInt() >= (isOwn ? OWN_LEVEL : LIBRARIES_LEVEL).toInt();
  }
}
