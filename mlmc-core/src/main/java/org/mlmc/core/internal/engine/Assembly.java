package org.mlmc.core.internal.engine;

import java.util.List;
import java.util.stream.Stream;
import org.mlmc.api.parameter.Factory;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.core.Engine;
import org.mlmc.core.Job;
import org.mlmc.core.Kind;
import org.mlmc.core.internal.job.CheckedJob;
import org.mlmc.core.internal.job.DateKeys;
import org.mlmc.core.internal.job.Factories;
import org.mlmc.core.internal.job.Jars;
import org.mlmc.core.internal.job.Resolver;
import org.mlmc.core.internal.job.Settings;
import org.mlmc.core.internal.plan.Planner;

/** Puts the core's parts together behind its public classes. */
public final class Assembly implements Engine {
  /** For the service loader. */
  public Assembly() {}

  @Override
  public Components load(ClassLoader loader) {
    return new Loaded(Factories.load(loader));
  }

  @Override
  public String origin(Object component) {
    return Jars.of(component);
  }

  private record Loaded(Factories factories) implements Components {
    @Override
    public Components with(Factory<?> factory) {
      return new Loaded(factories.with(factory));
    }

    @Override
    public <T> List<Factory<T>> of(Kind<T> kind) {
      return factories.of(kind);
    }

    @Override
    public List<Parameter<?>> settings() {
      return Stream.concat(Settings.ALL.stream(), DateKeys.ALL.stream()).toList();
    }

    @Override
    public Resolved resolve(Job job) {
      long began = System.nanoTime();
      CheckedJob checked = new Resolver(factories).resolve(job.tree());
      return checked
          .failures()
          .guard(() -> new PlannedJob(Planner.plan(checked), System.nanoTime() - began));
    }
  }
}
