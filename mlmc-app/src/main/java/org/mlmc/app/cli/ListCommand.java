package org.mlmc.app.cli;

import com.google.inject.Injector;
import org.mlmc.app.output.Catalogue;
import org.mlmc.app.output.Printer;
import org.mlmc.core.Registry;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(description = "Lists every component, or one component's keys, defaults and meaning.")
final class ListCommand extends Subcommand {
  @Parameters(
      paramLabel = "NAME",
      arity = "0..1",
      description = "A component, a kind of component, or job.")
  String name = "";

  @Override
  ExitStatus run(Injector injector) {
    Catalogue catalogue = new Catalogue(injector.getInstance(Registry.class));
    injector.getInstance(Printer.class).components(catalogue, name);
    return ExitStatus.OK;
  }
}
