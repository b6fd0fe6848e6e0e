package org.mlmc.app.logging;

import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;
import org.slf4j.event.Level;
import org.slf4j.helpers.AbstractLogger;
import org.slf4j.helpers.LegacyAbstractLogger;

/** A logger that was asked for before Logback started. Its first message starts Logback. */
final class DeferredLogger extends LegacyAbstractLogger {
  private static final long serialVersionUID = 1;

  /** A deserialised logger is replaced by the one of its name. */
  private final transient DeferredLogback logback;

  DeferredLogger(String name, DeferredLogback logback) {
    this.name = name;
    this.logback = logback;
  }

  @Override
  public boolean isEnabledForLevel(Level level) {
    return logback.isStarted()
        ? logback.start().logger(name).isEnabledForLevel(level)
        : Defaults.isEnabled(name, level);
  }

  @Override
  public boolean isTraceEnabled() {
    return isEnabledForLevel(Level.TRACE);
  }

  @Override
  public boolean isDebugEnabled() {
    return isEnabledForLevel(Level.DEBUG);
  }

  @Override
  public boolean isInfoEnabled() {
    return isEnabledForLevel(Level.INFO);
  }

  @Override
  public boolean isWarnEnabled() {
    return isEnabledForLevel(Level.WARN);
  }

  @Override
  public boolean isErrorEnabled() {
    return isEnabledForLevel(Level.ERROR);
  }

  @Override
  protected String getFullyQualifiedCallerName() {
    return AbstractLogger.class.getName();
  }

  @Override
  protected void handleNormalizedLoggingCall(
      Level level,
      @Nullable Marker marker,
      String pattern,
      Object @Nullable [] arguments,
      @Nullable Throwable cause) {
    logback
        .start()
        .logger(name)
        .log(marker, getFullyQualifiedCallerName(), level.toInt(), pattern, arguments, cause);
  }
}
