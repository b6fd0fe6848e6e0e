package org.mlmc.app.logging;

import java.util.Properties;
import org.slf4j.LoggerFactory;

/** What the command asks of its logging. */
public final class Logging {
  private Logging() {}

  /**
   * Names {@link DeferredLogback} as SLF4J's provider. It is for a main method, before the first
   * logger is made. Where there is no Logback, as under spark-submit, or another provider has been
   * named, it does nothing.
   */
  public static void install() {
    Properties properties = System.getProperties();
    if (!properties.containsKey(LoggerFactory.PROVIDER_PROPERTY_KEY)
        && Logging.class.getResource("/ch/qos/logback/classic/LoggerContext.class") != null) {
      properties.setProperty(LoggerFactory.PROVIDER_PROPERTY_KEY, DeferredLogback.class.getName());
      // SLF4J would announce a named provider on each start.
      properties.putIfAbsent("slf4j.internal.verbosity", "WARN");
    }
  }

  /** Turns on mlmc's debug logs, unless the logging is a host's. */
  public static void beVerbose() {
    if (LoggerFactory.getILoggerFactory() instanceof DeferredLogback logback) {
      logback.beVerbose();
    }
  }
}
