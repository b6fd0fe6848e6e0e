package org.mlmc.app.cli;

import com.google.inject.Injector;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mlmc.app.input.Source;
import org.mlmc.app.output.Calibrated;
import org.mlmc.app.output.Printer;
import org.mlmc.app.quotes.SurfaceFiles;
import org.mlmc.app.report.Report;
import org.mlmc.app.table.ColumnFlag;
import org.mlmc.app.table.FileKeys;
import org.mlmc.app.text.ProgressLine;
import org.mlmc.app.text.Terminal;
import org.mlmc.core.Job;
import org.mlmc.core.Monitor;
import org.mlmc.core.Pricer;
import org.mlmc.market.calibration.Calibration;
import org.mlmc.market.calibration.Calibrator;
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

  @CommandLine.Option(
      names = "--underlying",
      paramLabel = "NAME",
      description = "Take this name's quotes from a file with several.")
  @Nullable String underlying;

  @CommandLine.Option(
      names = "--exercise",
      paramLabel = "european|american",
      description = "Of the options whose prices are quoted.")
  @Nullable String exercise;

  @CommandLine.Option(
      names = "--delta",
      paramLabel = "KIND",
      description = "For quotes by delta: forward, spot, forward-adjusted or spot-adjusted.")
  @Nullable String delta;

  @CommandLine.Mixin final TableFlags table = new TableFlags();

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
    warnings.addAll(0, source.warnings());
    injector.getInstance(Printer.class).calibration(new Calibrated(fit, warnings));
    report.ifPresent(
        page -> {
          page.calibration(quotesFile.toString(), new Calibrated(fit, warnings));
          page.save();
        });
    return fit.isConverged() ? ExitStatus.OK : ExitStatus.FELL_SHORT;
  }

  private Calibration fit(
      Source source, Pricer pricer, Monitor monitor, long began, List<String> warnings) {
    SurfaceFiles.Quoted quoted =
        SurfaceFiles.read(source, quotesFile, fileKeys(), pricer.registry(), warnings);
    Job job = source.job();
    for (Map.Entry<String, Object> entry : quoted.keys().entrySet()) {
      job = job.with("process." + entry.getKey(), entry.getValue());
    }
    Source start = source.replaced(job);
    return start.check(
        () ->
            Calibrator.of(pricer, start.job())
                .fit(quoted.quotes(), Set.copyOf(fixed), monitor, began));
  }

  /** The flags, as the keys beside a surface's file. */
  private FileKeys fileKeys() {
    Map<String, @Nullable Object> keys = new HashMap<>();
    keys.put("underlying", underlying);
    keys.put("exercise", exercise);
    keys.put("delta", delta);
    keys.put("sheet", table.sheet);
    keys.put(
        "columns",
        table.columns.stream()
            .map(ColumnFlag::parse)
            .collect(
                Collectors.toMap(
                    ColumnFlag::heading,
                    flag -> flag.key() + flag.unit().map(unit -> ":" + unit).orElse(""),
                    (first, last) -> last)));
    return new FileKeys("calibrate", keys);
  }
}
