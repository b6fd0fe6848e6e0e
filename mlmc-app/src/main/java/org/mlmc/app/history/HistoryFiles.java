package org.mlmc.app.history;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.mlmc.app.book.Markets;
import org.mlmc.app.input.Source;
import org.mlmc.app.table.FileKeys;
import org.mlmc.core.Job;

/**
 * Puts the prices of each {@code history { file }} in that file's place, so that the echoed job
 * holds them.
 */
public final class HistoryFiles {
  private HistoryFiles() {}

  /** The job with its own history, and those of a book's markets, read. */
  public static Source inline(Source source) {
    List<String> warnings = new ArrayList<>();
    Map<Object, Object> tree = inlined(source, source.job().tree(), List.of(), warnings);
    if (tree.get(Markets.KEY) instanceof Map<?, ?> markets) {
      Map<Object, Object> all = new LinkedHashMap<>(markets);
      all.replaceAll(
          (name, market) ->
              market instanceof Map<?, ?> keys
                  ? inlined(source, keys, List.of(Markets.KEY, name), warnings)
                  : market);
      tree.put(Markets.KEY, all);
    }
    Job job = source.job();
    for (String key : List.of(Markets.HISTORY, Markets.KEY)) {
      job = tree.containsKey(key) ? job.with(key, tree.get(key)) : job;
    }
    return source.replaced(job).warning(warnings);
  }

  /**
   * A job or a market with its history read. A price that is written beside the file's name
   * replaces the file's.
   */
  private static Map<Object, Object> inlined(
      Source source, Map<?, ?> holder, List<Object> place, List<String> warnings) {
    Map<Object, Object> copy = new LinkedHashMap<>(holder);
    if (holder.get(Markets.HISTORY) instanceof Map<?, ?> history
        && history.containsKey(FileKeys.FILE)) {
      Path file =
          source.file(
              Stream.concat(place.stream(), Stream.of(Markets.HISTORY, FileKeys.FILE)).toList(),
              String.valueOf(history.get(FileKeys.FILE)));
      Map<String, Object> prices =
          HistoryFile.read(
              file,
              new FileKeys(source.name() + ": history", history),
              place.isEmpty() ? "" : place.get(1).toString(),
              warnings);
      history.forEach((date, price) -> prices.put(date.toString(), price));
      prices.keySet().removeAll(FileKeys.COMMON);
      copy.put(Markets.HISTORY, prices);
    }
    return copy;
  }
}
