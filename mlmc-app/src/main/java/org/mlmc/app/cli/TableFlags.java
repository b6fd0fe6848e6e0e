package org.mlmc.app.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The options of the commands that read a table. */
final class TableFlags {
  @CommandLine.Option(
      names = "--column",
      paramLabel = "HEADING=KEY",
      description = "Read a column as KEY, KEY:percent or maturity:days, or ignore it. Repeatable.")
  List<String> columns = new ArrayList<>();

  @CommandLine.Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "The workbook's sheet; by default its first with a table.")
  @Nullable String sheet;
}
