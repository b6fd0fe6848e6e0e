package org.mlmc.app.cli;

import com.google.inject.Injector;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.mlmc.app.diagnostics.ConvergenceCheck;
import org.mlmc.app.diagnostics.Diagnosis;
import org.mlmc.app.input.BadInputException;
import org.mlmc.app.input.Source;
import org.mlmc.app.output.Findings;
import org.mlmc.app.report.Report;
import org.mlmc.app.wiring.JobModule;
import org.mlmc.core.Monitor;
import org.mlmc.core.Pricer;
import org.mlmc.core.ResolvedJob;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Shows how a job's levels converge, the fitted rates, and cost against tolerance.")
final class DiagnoseCommand extends JobCommand {
  /** Below this a level's variance and kurtosis say nothing. */
  private static final long FEWEST_SAMPLES = 64;

  /** Gives a variance to 3% even at a kurtosis of 100. */
  private static final long USUAL_SAMPLES = 1 << 17;

  @Parameters(paramLabel = "JOB", description = "A HOCON or JSON file.")
  Path file = Path.of("");

  @CommandLine.Option(
      names = "--levels",
      paramLabel = "L",
      description = "The finest level; by default the one of about 256 steps.")
  @Nullable Integer levels;

  @CommandLine.Option(
      names = "--samples",
      paramLabel = "N",
      description = "The samples of each level (default 131072).")
  long samples = USUAL_SAMPLES;

  @Override
  ExitStatus run(Injector injector) {
    if (samples < FEWEST_SAMPLES || (levels != null && levels < 0)) {
      throw new BadInputException(
          "--samples must be at least " + FEWEST_SAMPLES + ", and --levels at least 0");
    }
    Optional<Report> report = report("Diagnosis", null, List.of(file));
    Source source = read(file, injector);
    ResolvedJob job = JobModule.wire(injector, source);
    OptionalInt finest = levels == null ? OptionalInt.empty() : OptionalInt.of(levels);
    Pricer pricer = injector.getInstance(Pricer.class);
    Monitor monitor = injector.getInstance(Monitor.class);
    Diagnosis diagnosis =
        source.check(() -> ConvergenceCheck.run(pricer, monitor, job, finest, samples));
    Findings findings = diagnosis.findings(source.name()).warned(source.warnings());
    print(injector, findings, report, page -> page.diagnosis(findings, diagnosis));
    return ExitStatus.of(diagnosis.isSound());
  }
}
