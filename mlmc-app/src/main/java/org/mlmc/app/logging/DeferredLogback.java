package org.mlmc.app.logging;

import org.jspecify.annotations.Nullable;
import org.slf4j.ILoggerFactory;
import org.slf4j.IMarkerFactory;
import org.slf4j.Logger;
import org.slf4j.helpers.BasicMDCAdapter;
import org.slf4j.helpers.BasicMarkerFactory;
import org.slf4j.spi.MDCAdapter;
import org.slf4j.spi.SLF4JServiceProvider;

/**
 * Hands SLF4J's calls to Logback, but starts it only for the first message, since that takes a
 * twentieth of a short command. It names no class of Logback, so that none is loaded before then.
 */
public final class DeferredLogback implements SLF4JServiceProvider, ILoggerFactory {
  private final IMarkerFactory markers = new BasicMarkerFactory();
  private final MDCAdapter diagnosticContext = new BasicMDCAdapter();
  private volatile @Nullable StartedLogback started;

  /** For SLF4J. */
  public DeferredLogback() {}

  /** Only Logback can tell which messages a user's configuration wants, so that starts it now. */
  @Override
  public void initialize() {
    if (System.getProperty(Defaults.FILE_PROPERTY) != null
        || DeferredLogback.class.getResource("/logback.xml") != null) {
      started = StartedLogback.withUsersFile(diagnosticContext);
    }
  }

  @Override
  public Logger getLogger(String name) {
    return isStarted() ? start().logger(name) : new DeferredLogger(name, this);
  }

  @Override
  public ILoggerFactory getLoggerFactory() {
    return this;
  }

  @Override
  public IMarkerFactory getMarkerFactory() {
    return markers;
  }

  @Override
  public MDCAdapter getMDCAdapter() {
    return diagnosticContext;
  }

  @Override
  public String getRequestedApiVersion() {
    return "2.0.99";
  }

  void beVerbose() {
    start().beVerbose();
  }

  boolean isStarted() {
    return started != null;
  }

  synchronized StartedLogback start() {
    StartedLogback logback = started;
    if (logback == null) {
      logback = StartedLogback.withDefaults(diagnosticContext);
      started = logback;
    }
    return logback;
  }
}
