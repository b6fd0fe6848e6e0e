package org.mlmc.app.wiring;

import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;

/**
 * Sends logs to standard error. Being code, it spares each start the reading of a configuration
 * file.
 */
public final class Logging extends ch.qos.logback.core.spi.ContextAwareBase
    implements ch.qos.logback.classic.spi.Configurator {
  /** The system property that holds the level of mlmc's own logs. */
  private static final String LEVEL = "mlmc.log";

  /** For the service loader. */
  public Logging() {}

  /** Turns on debug logs. It must be called before anything is logged. */
  public static void beVerbose() {
    System.setProperty(LEVEL, "DEBUG");
  }

  @Override
  public ExecutionStatus configure(LoggerContext context) {
    AppenderBase<ILoggingEvent> appender =
        new AppenderBase<>() {
          @Override
          protected void append(ILoggingEvent event) {
            System.err.println("mlmc: " + event.getLevel() + " " + event.getFormattedMessage());
          }
        };
    appender.setContext(context);
    appender.start();
    String level = System.getProperty(LEVEL);
    context.getLogger(org.slf4j.Logger.ROOT_LOGGER_NAME).addAppender(appender);
    context
        .getLogger(org.slf4j.Logger.ROOT_LOGGER_NAME)
        .setLevel(
            level == null ? ch.qos.logback.classic.Level.ERROR : ch.qos.logback.classic.Level.WARN);
    context
        .getLogger("org.mlmc")
        .setLevel(ch.qos.logback.classic.Level.toLevel(level, ch.qos.logback.classic.Level.WARN));
    return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
  }
}
