package org.mlmc.app.logging;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.Configurator.ExecutionStatus;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.util.DefaultJoranConfigurator;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.LogbackException;
import ch.qos.logback.core.status.StatusUtil;
import ch.qos.logback.core.util.StatusPrinter2;
import java.nio.charset.StandardCharsets;
import org.slf4j.spi.LocationAwareLogger;
import org.slf4j.spi.MDCAdapter;

/** Logback, configured by the user's file or else to write to standard error. */
final class StartedLogback {
  private final LoggerContext context = new LoggerContext();
  private boolean hasDefaults;

  private StartedLogback(MDCAdapter diagnosticContext) {
    context.setName("default");
    context.setMDCAdapter(diagnosticContext);
  }

  static StartedLogback withDefaults(MDCAdapter diagnosticContext) {
    StartedLogback logback = new StartedLogback(diagnosticContext);
    logback.applyDefaults();
    logback.context.start();
    return logback;
  }

  /** A file that is missing or no XML gets a warning, and the defaults apply. */
  static StartedLogback withUsersFile(MDCAdapter diagnosticContext) {
    // Logback's reports and console appenders write to System.out. Results do not pass through it.
    System.setOut(System.err);
    StartedLogback logback = new StartedLogback(diagnosticContext);
    if (!logback.readUsersFile()) {
      logback.applyDefaults();
      logback
          .logger(Defaults.OWN)
          .warn(
              "-D{}={} names no XML file, and is ignored",
              Defaults.FILE_PROPERTY,
              System.getProperty(Defaults.FILE_PROPERTY));
    }
    logback.context.start();
    return logback;
  }

  LocationAwareLogger logger(String name) {
    return context.getLogger(name);
  }

  /** Turns on mlmc's debug logs and, unless the user's file decides, the libraries' warnings. */
  void beVerbose() {
    Logger own = context.getLogger(Defaults.OWN);
    if (!own.isDebugEnabled()) {
      own.setLevel(Level.DEBUG);
    }
    if (hasDefaults) {
      context.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(Level.WARN);
    }
  }

  private boolean readUsersFile() {
    DefaultJoranConfigurator configurator = new DefaultJoranConfigurator();
    configurator.setContext(context);
    try {
      return configurator.configure(context) == ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
    } catch (LogbackException notXml) {
      return false;
    } finally {
      if (!StatusUtil.contextHasStatusListener(context)) {
        new StatusPrinter2().printInCaseOfErrorsOrWarnings(context);
      }
    }
  }

  private void applyDefaults() {
    PatternLayoutEncoder encoder = new PatternLayoutEncoder();
    encoder.setContext(context);
    encoder.setPattern("mlmc: %level %message%n%nopex");
    encoder.setCharset(StandardCharsets.UTF_8);
    encoder.start();
    ConsoleAppender<ILoggingEvent> appender = new ConsoleAppender<>();
    appender.setContext(context);
    appender.setTarget("System.err");
    appender.setEncoder(encoder);
    appender.start();
    Logger root = context.getLogger(Logger.ROOT_LOGGER_NAME);
    root.addAppender(appender);
    root.setLevel(Level.convertAnSLF4JLevel(Defaults.LIBRARIES_LEVEL));
    context.getLogger(Defaults.OWN).setLevel(Level.convertAnSLF4JLevel(Defaults.OWN_LEVEL));
    hasDefaults = true;
  }
}
