package org.mlmc.app.output;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mlmc.api.estimator.Status;
import org.mlmc.app.result.Outcome;
import org.mlmc.app.result.Position;
import org.mlmc.app.result.Priced;
import org.mlmc.app.result.RowResult;
import org.mlmc.app.text.Summary;
import org.mlmc.app.text.Table;
import org.mlmc.core.Greek;

/**
 * The value and Greeks of a book's positions, by underlying. Rows share a seed, so their errors may
 * all point one way. A total's error is therefore their sum, which bounds it whatever their
 * correlation.
 */
public final class Totals {
  private final List<Greek> greeks;
  private final Map<String, Group> groups = new LinkedHashMap<>();

  /** Totals of the value and of some Greeks. */
  public Totals(List<Greek> greeks) {
    this.greeks = greeks;
  }

  /** Takes a row, if it has a quantity. */
  public void add(RowResult row) {
    Position position = row.position();
    position
        .quantity()
        .ifPresent(
            quantity ->
                groups
                    .computeIfAbsent(position.underlying(), Group::new)
                    .add(quantity * position.multiplier(), row.outcome()));
  }

  /** A row for each underlying. A Greek that some position lacks has no total. */
  public Table table() {
    Table.Builder<Group> table =
        counts()
            .column("value", group -> group.value.total)
            .column("valueError", group -> group.value.error);
    for (Greek greek : greeks) {
      table
          .column(greek.toString(), group -> group.sum(greek).total)
          .column(greek + "Error", group -> group.sum(greek).error);
    }
    return table.build();
  }

  /** The table with each figure to the digits that its error supports. */
  public Table rounded() {
    Table.Builder<Group> table = counts().column("value", group -> group.value.toString());
    greeks.forEach(greek -> table.column(greek.toString(), group -> group.sum(greek).toString()));
    return table.build();
  }

  /** A line for each underlying. */
  public List<String> lines() {
    return groups.values().stream().map(Group::toString).toList();
  }

  private Table.Builder<Group> counts() {
    return Table.of("totals", List.copyOf(groups.values()))
        .column("underlying", group -> group.name)
        .column("positions", group -> group.priced)
        .column("leftOut", group -> group.leftOut);
  }

  private static final class Sum {
    double total;
    double error;

    void add(double quantity, List<Priced.Quantity> byAsset) {
      boolean isKnown = byAsset.size() == 1;
      total += isKnown ? quantity * byAsset.get(0).value() : Double.NaN;
      error += isKnown ? Math.abs(quantity) * byAsset.get(0).rmse() : Double.NaN;
    }

    @Override
    public String toString() {
      return Summary.withError(total, error);
    }
  }

  private final class Group {
    final String name;
    final Sum value = new Sum();
    final Map<Greek, Sum> sums = new EnumMap<>(Greek.class);
    long priced;
    long leftOut;

    Group(String name) {
      this.name = name;
    }

    /** An unreliable price has no error that could be added. */
    void add(double quantity, Outcome outcome) {
      if (outcome instanceof Priced result
          && result.status() != Status.UNRELIABLE
          && Double.isFinite(result.price().value() + result.price().bias())) {
        priced++;
        value.add(quantity, List.of(result.price()));
        greeks.forEach(
            greek -> sum(greek).add(quantity, result.greeks().getOrDefault(greek, List.of())));
      } else {
        leftOut++;
      }
    }

    Sum sum(Greek greek) {
      return sums.computeIfAbsent(greek, unused -> new Sum());
    }

    @Override
    public String toString() {
      StringBuilder line = new StringBuilder(name.isEmpty() ? "total" : "total for " + name);
      if (leftOut > 0) {
        line.append(", WITHOUT " + leftOut + " of its " + (priced + leftOut) + " positions");
      }
      line.append(": value ").append(value);
      greeks.forEach(greek -> line.append(", ").append(greek).append(' ').append(sum(greek)));
      return line.toString();
    }
  }
}
