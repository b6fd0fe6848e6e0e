package org.mlmc.app.wiring;

import com.google.common.base.Suppliers;
import com.google.common.io.Closer;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import com.google.inject.AbstractModule;
import com.google.inject.Provider;
import com.google.inject.Scopes;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.mlmc.app.book.Batch;
import org.mlmc.app.output.Printer;
import org.mlmc.app.plugins.Cluster;
import org.mlmc.app.plugins.Plugins;
import org.mlmc.app.text.ProgressLine;
import org.mlmc.app.text.Terminal;
import org.mlmc.core.Monitor;
import org.mlmc.core.Pricer;
import org.mlmc.core.Registry;

/**
 * Binds what a command's options choose: the components on offer, the executor, the monitor and the
 * format.
 */
public final class RunModule extends AbstractModule {
  private final RunSettings settings;
  private final Terminal terminal;
  private final Closer closer;

  /** A module that registers whatever it opens with the closer. */
  public RunModule(RunSettings settings, Terminal terminal, Closer closer) {
    this.settings = settings;
    this.terminal = terminal;
    this.closer = closer;
  }

  @Override
  protected void configure() {
    bind(Terminal.class).toInstance(terminal);

    bind(Printer.class).toInstance(new Printer(settings.format(), terminal.out()));
    bind(ProgressLine.class)
        .toInstance(new ProgressLine(terminal, terminal.interactive() && !settings.quiet()));
    bind(Monitor.class).to(ProgressLine.class);

    // Methods with @Provides would do the same, but reading their annotations takes a twentieth of
    // a short command.
    Provider<Plugins> plugins = once(Plugins.class, this::plugins);
    Provider<Executor> executor = once(Executor.class, this::executor);
    Provider<Registry> registry = once(Registry.class, () -> plugins.get().registry());
    Supplier<Optional<Cluster>> cluster = Suppliers.memoize(() -> cluster(plugins.get()));
    Provider<Pricer> pricer =
        once(Pricer.class, () -> pricer(registry.get(), executor.get(), cluster.get()));
    bind(Batch.class)
        .toProvider(
            () ->
                new Batch(
                    pricer.get(),
                    executor.get(),
                    settings.threads(),
                    cluster.get(),
                    terminal.cancelled()::get));
  }

  private <T> Provider<T> once(Class<T> type, Provider<T> maker) {
    bind(type).toProvider(maker).in(Scopes.SINGLETON);
    return getProvider(type);
  }

  private Plugins plugins() {
    List<Path> folders = new ArrayList<>(settings.pluginFolders());
    Optional.ofNullable(System.getProperty("mlmc.plugins"))
        .map(Path::of)
        .filter(Files::isDirectory)
        .ifPresent(folders::add);
    Plugins plugins =
        new Plugins(
            folders.stream()
                .map(folder -> folder.toAbsolutePath().normalize())
                .distinct()
                .toList());
    closer.register(plugins::close);
    return plugins;
  }

  private Executor executor() {
    ExecutorService pool =
        Executors.newFixedThreadPool(
            settings.threads(),
            new ThreadFactoryBuilder().setDaemon(true).setNameFormat("mlmc-%d").build());
    closer.register(pool::shutdownNow);
    return pool;
  }

  private Optional<Cluster> cluster(Plugins plugins) {
    Optional<Cluster> cluster =
        settings.sparkMaster().map(master -> Cluster.connect(master, plugins.jars()));
    cluster.ifPresent(connected -> closer.register(connected::close));
    return cluster;
  }

  private Pricer pricer(Registry registry, Executor executor, Optional<Cluster> cluster) {
    Pricer.Builder builder =
        Pricer.builder().registry(registry).executor(executor).threads(settings.threads());
    cluster.ifPresent(builder::backend);
    return builder.build();
  }
}
