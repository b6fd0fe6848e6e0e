package org.mlmc.app.cli;

import com.google.inject.Injector;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Types;
import org.mlmc.app.input.Source;
import org.mlmc.app.output.Calibrated;
import org.mlmc.app.output.Printer;
import org.mlmc.app.output.ProgressLine;
import org.mlmc.app.output.Terminal;
import org.mlmc.app.quotes.QuoteFile;
import org.mlmc.app.quotes.SurfaceFiles;
import org.mlmc.app.report.Report;
import org.mlmc.core.Monitor;
import org.mlmc.core.Pricer;
import org.mlmc.market.calibration.Calibration;
import org.mlmc.market.calibration.Calibrator;
import org.mlmc.market.calibration.Quote;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(description = "Fits a job's process to quotes, and prints it for a job to include.")
final class CalibrateCommand extends JobCommand {
  @Parameters(
      index = "0",
      paramLabel = "JOB",
      description = "Its process gives the starting values. It needs no option.")
  Path jobFile = Path.of("");

  @Parameters(
      index = "1",
      paramLabel = "QUOTES",
      description = "A CSV file or a workbook: a list of quotes, or a grid.")
  Path quotesFile = Path.of("");

  @CommandLine.Option(
      names = "--fix",
      paramLabel = "KEY",
      description = "Hold this parameter at the job's value. Repeatable.")
  List<String> fixed = new ArrayList<>();

  @Override
  ExitStatus run(Injector injector) {
    long began = System.nanoTime();
    Terminal terminal = injector.getInstance(Terminal.class);
    Pricer pricer = injector.getInstance(Pricer.class);
    Optional<Report> report = report("Calibration", null, List.of(jobFile, quotesFile));
    Source source = read(jobFile, injector);
    List<String> warnings = new ArrayList<>();
    Calibration fit =
        fit(source, pricer, injector.getInstance(ProgressLine.class), began, warnings);
    warnings.addAll(fit.warnings());
    warn(terminal, warnings);
    injector.getInstance(Printer.class).calibration(new Calibrated(fit, warnings));
    report.ifPresent(
        page -> {
          page.calibration(quotesFile.toString(), new Calibrated(fit, warnings));
          page.save();
        });
    return fit.isConverged() ? ExitStatus.OK : ExitStatus.FELL_SHORT;
  }

  /** Local volatility has no values to start from, and the quotes are its surface. */
  private Calibration fit(
      Source source, Pricer pricer, Monitor monitor, long began, List<String> warnings) {
    if (source.job().tree().get("process") instanceof Map<?, ?> keys
        && "local-volatility".equals(keys.get("type"))
        && !keys.containsKey("surface")) {
      return fit(
          source.replaced(
              source
                  .job()
                  .with(
                      "process.surface",
                      SurfaceFiles.surface(List.of(Quote.of(1, spot(keys), 1))))),
          pricer,
          monitor,
          began,
          warnings);
    }
    Calibrator calibrator = source.check(() -> Calibrator.of(pricer, source.job()));
    List<Quote> quotes = QuoteFile.read(quotesFile, calibrator, warnings);
    return source.check(() -> calibrator.fit(quotes, Set.copyOf(fixed), monitor, began));
  }

  private static double spot(Map<?, ?> process) {
    try {
      return Types.number()
          .above(0)
          .read(Objects.requireNonNullElse(process.get("spot"), 1))
          .value();
    } catch (InvalidJobException e) {
      return 1; // The job's own check says where.
    }
  }
}
