package org.mlmc.testkit;

import org.junit.jupiter.api.Test;
import org.mlmc.api.option.Control;
import org.mlmc.api.option.Option;
import org.mlmc.api.parameter.Factory;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.process.Process;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.core.Kind;
import org.mlmc.core.Registry;
import org.mlmc.core.ResolvedJob;

/** What an {@link Option} must do. */
public abstract class OptionContract extends ComponentContract<Option> {
  /** For subclasses. */
  protected OptionContract() {
    super(Kind.OPTION);
  }

  /** Its levels telescope under every scheme on the class path that fits the process. */
  @Test
  public void telescopes() {
    Process process = resolved().process();
    for (Factory<Scheme> factory : Registry.load().factories(Kind.SCHEME)) {
      Scheme scheme =
          factory.create(Types.group(factory.parameters()).read(factory.example()).value());
      if (scheme.objection(process).isEmpty()) {
        assertTelescopes(job().with("scheme", example(factory)));
      }
    }
  }

  /** Its closed form and the prices of its controls, if it has any, are what simulation gives. */
  @Test
  public void knowsItsPrices() {
    ResolvedJob job = resolved();
    job.option()
        .closedForm(job.process())
        .ifPresent(price -> assertPrice(price, job(), "the closed form"));
    for (Control control : job.option().controls(job.process())) {
      assertPrice(
          control.price(), job().with("option", control.option()), "the control " + control.name());
    }
  }
}
