package org.mlmc.app.wiring;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.mlmc.app.input.BadInputException;
import org.mlmc.app.output.Format;

/**
 * What a command's options choose for the whole run.
 *
 * @param format how results are printed
 * @param threads how many threads work on this machine
 * @param pluginFolders the folders whose jars are loaded, beside the installation's own
 * @param sparkMaster the cluster to compute on, if any
 * @param quiet whether progress is hidden
 */
public record RunSettings(
    Format format,
    int threads,
    List<Path> pluginFolders,
    Optional<String> sparkMaster,
    boolean quiet) {
  /**
   * Well above any machine's cores, so that a larger number is a slip that would exhaust memory.
   */
  private static final int MOST_THREADS = 4096;

  /** Checks the number of threads. */
  public RunSettings {
    if (threads < 1 || threads > MOST_THREADS) {
      throw new BadInputException(
          "--threads: must be from 1 to " + MOST_THREADS + ", but is " + threads);
    }
    pluginFolders = List.copyOf(pluginFolders);
  }
}
