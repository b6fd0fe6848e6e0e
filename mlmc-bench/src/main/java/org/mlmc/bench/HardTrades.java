package org.mlmc.bench;

import java.io.File;
import java.util.List;
import org.mlmc.api.parameter.Words;

/** The trades that need Monte Carlo, beside the last release and beside QuantLib. */
final class HardTrades {
  private HardTrades() {}

  static void print() {
    String ours = System.getProperty("java.class.path");
    String released =
        "mlmc-bench/target/classes"
            + File.pathSeparator
            + Child.run(List.of("mlmc-bench/build-release")).get(0);
    Table table =
        new Table(
            "Beside the last release", "Job", "ms", "Error", "Release, ms", "Error", "Times ours");
    List<Lap> hard = Lap.run(ours, Contest.HARD);
    besideRelease(Contest.HARD, hard, Lap.run(released, Contest.HARD), table);
    besideRelease(
        Contest.TEXTBOOK,
        Lap.run(ours, Contest.TEXTBOOK),
        Lap.run(released, Contest.TEXTBOOK),
        table);
    QuantLib.find().ifPresent(peer -> besideQuantLib(peer, hard));
  }

  private static void besideRelease(
      List<Contest> contests, List<Lap> now, List<Lap> before, Table table) {
    double logRatios = 0;
    for (int k = 0; k < contests.size(); k++) {
      Lap ours = now.get(k);
      Lap released = before.get(k);
      if (!ours.converged()) {
        throw new IllegalStateException(contests.get(k).title + " did not converge");
      }
      String bound = released.converged() ? "" : "over ";
      double ratio = released.seconds() / ours.seconds();
      logRatios += Math.log(ratio);
      table.row(
          contests.get(k).heading(),
          1000 * ours.seconds(),
          ours.error(),
          bound + Table.text(1000 * released.seconds()),
          released.error(),
          bound + Table.text(ratio));
    }
    table.row("Geometric mean", "", "", "", "", Math.exp(logRatios / contests.size()));
  }

  /** QuantLib is given the true error that we reached, and prints a line for each engine. */
  private static void besideQuantLib(QuantLib peer, List<Lap> laps) {
    Table table =
        new Table("Beside QuantLib, at our true error", "Job", "Engine", "ms", "Times ours");
    for (Contest contest : Contest.HARD) {
      if (contest == Contest.AMERICAN_GREEKS) {
        continue; // Its Monte Carlo engine gives no Greeks.
      }
      Lap ours = laps.get(Contest.HARD.indexOf(contest));
      table.row(contest.title, "**mlmc**", 1000 * ours.seconds(), 1);
      for (QuantLib.Timing timing :
          peer.runAll(
              "quantlib_hard.py",
              Words.canonical(contest.name()),
              Double.toString(ours.error() * contest.tolerance),
              Double.toString(contest.reference))) {
        table.row("", timing.setting(), 1000 * timing.seconds(), timing.seconds() / ours.seconds());
      }
    }
  }
}
