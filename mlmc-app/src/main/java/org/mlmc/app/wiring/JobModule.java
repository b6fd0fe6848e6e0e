package org.mlmc.app.wiring;

import com.google.inject.AbstractModule;
import com.google.inject.Injector;
import com.google.inject.Provider;
import com.google.inject.ProvisionException;
import org.mlmc.app.input.Source;
import org.mlmc.core.Registry;
import org.mlmc.core.ResolvedJob;

/** Binds one job file's job, with the components that it names. */
public final class JobModule extends AbstractModule {
  private final Source source;

  private JobModule(Source source) {
    this.source = source;
  }

  /** The job, from an injector of its own within the run's. */
  public static ResolvedJob wire(Injector run, Source source) {
    try {
      return run.createChildInjector(new JobModule(source)).getInstance(ResolvedJob.class);
    } catch (ProvisionException e) {
      throw Failures.unwrapped(e) instanceof RuntimeException cause ? cause : e;
    }
  }

  @Override
  protected void configure() {
    Provider<Registry> registry = getProvider(Registry.class);
    bind(ResolvedJob.class)
        .toProvider(() -> source.check(() -> registry.get().resolve(source.job())));
  }
}
