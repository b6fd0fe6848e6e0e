package org.mlmc.app.wiring;

import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.slf4j.ILoggerFactory;
import org.slf4j.IMarkerFactory;
import org.slf4j.Marker;
import org.slf4j.helpers.BasicMarkerFactory;
import org.slf4j.helpers.LegacyAbstractLogger;
import org.slf4j.helpers.MessageFormatter;
import org.slf4j.helpers.NOPMDCAdapter;
import org.slf4j.spi.MDCAdapter;
import org.slf4j.spi.SLF4JServiceProvider;

/**
 * Sends logs to standard error: mlmc's own from warnings up, and the libraries' from errors up. It
 * stands in for a logging library, whose start took a twentieth of a short command.
 */
public final class Logging implements SLF4JServiceProvider {
  private static final AtomicBoolean VERBOSE = new AtomicBoolean();

  private final IMarkerFactory markers = new BasicMarkerFactory();
  private final MDCAdapter context = new NOPMDCAdapter();

  /** For the service loader. */
  public Logging() {}

  /** Turns on mlmc's debug logs, and the libraries' warnings. */
  public static void beVerbose() {
    VERBOSE.set(true);
  }

  @Override
  public ILoggerFactory getLoggerFactory() {
    return Log::new;
  }

  @Override
  public IMarkerFactory getMarkerFactory() {
    return markers;
  }

  @Override
  public MDCAdapter getMDCAdapter() {
    return context;
  }

  @Override
  public String getRequestedApiVersion() {
    return "2.0.99";
  }

  @Override
  public void initialize() {}

  private static final class Log extends LegacyAbstractLogger {
    private static final long serialVersionUID = 1;

    private final boolean isOwn;

    Log(String name) {
      this.name = name;
      isOwn = name.startsWith("org.mlmc");
    }

    @Override
    public boolean isTraceEnabled() {
      return false;
    }

    @Override
    public boolean isDebugEnabled() {
      return isOwn && VERBOSE.get();
    }

    @Override
    public boolean isInfoEnabled() {
      return isDebugEnabled();
    }

    @Override
    public boolean isWarnEnabled() {
      return isOwn || VERBOSE.get();
    }

    @Override
    public boolean isErrorEnabled() {
      return true;
    }

    @Override
    protected @Nullable String getFullyQualifiedCallerName() {
      return null;
    }

    @Override
    protected void handleNormalizedLoggingCall(
        org.slf4j.event.Level level,
        @Nullable Marker marker,
        String pattern,
        Object @Nullable [] arguments,
        @Nullable Throwable cause) {
      System.err.println(
          "mlmc: " + level + " " + MessageFormatter.basicArrayFormat(pattern, arguments));
    }
  }
}
