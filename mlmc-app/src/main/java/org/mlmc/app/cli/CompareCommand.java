package org.mlmc.app.cli;

import com.google.inject.Injector;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.mlmc.app.diagnostics.Comparison;
import org.mlmc.app.diagnostics.Study;
import org.mlmc.app.input.Source;
import org.mlmc.app.output.Findings;
import org.mlmc.app.report.Report;
import org.mlmc.core.Monitor;
import org.mlmc.core.Pricer;
import org.mlmc.core.Registry;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    description = "Repeats several methods over seeds and a sweep: variance, error, cost and time.")
final class CompareCommand extends JobCommand {
  @Parameters(
      paramLabel = "STUDY",
      description = "A HOCON file with job, methods, seeds and sweep.")
  Path file = Path.of("");

  @Override
  List<String> keys(Registry registry) {
    return Study.keys();
  }

  @Override
  ExitStatus run(Injector injector) {
    Optional<Report> report = report("Study", null, List.of(file));
    Pricer pricer = injector.getInstance(Pricer.class);
    Source source = read(file, injector);
    Study study = new Study(source, pricer.registry());
    Comparison comparison = Comparison.run(study, pricer, injector.getInstance(Monitor.class));
    Findings findings = comparison.findings(source.name()).warned(source.warnings());
    print(injector, findings, report, page -> page.comparison(findings, comparison));
    return ExitStatus.of(comparison.isSound());
  }
}
