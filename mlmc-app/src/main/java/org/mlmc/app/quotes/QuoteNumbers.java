package org.mlmc.app.quotes;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.parameter.Words;
import org.mlmc.app.table.Cells;
import org.mlmc.app.table.Chain;
import org.mlmc.app.table.Dates;
import org.mlmc.app.table.OptionSymbol;
import org.mlmc.app.table.Unit;
import org.mlmc.market.calibration.Calibrator;

/** Reads the numbers of a file's quotes, in the units that the file shows. */
final class QuoteNumbers {
  /**
   * If the middle one of the bare volatilities, or of the ratios to the spot, is above this, all
   * are in percent.
   */
  private static final double PERCENT_FROM = 3;

  private final Cells cells;
  private final Optional<LocalDate> today;
  private final boolean arePercentages;
  private final boolean isMoneynessInPercent;

  QuoteNumbers(Cells cells, Optional<LocalDate> today, List<QuoteCells> rows) {
    this.cells = cells;
    this.today = today;
    Predicate<QuoteCells> isSpread =
        row ->
            !row.has(Field.STRIKE)
                && Pillar.of(row.cell(Field.DELTA))
                    .filter(
                        pillar ->
                            pillar.kind() == Pillar.Kind.REVERSAL
                                || pillar.kind() == Pillar.Kind.FLY)
                    .isPresent();
    arePercentages =
        middle(
                rows.stream()
                    .filter(isSpread.negate())
                    .flatMap(row -> bare(row, Field.VOLATILITY, Field.ASK_VOLATILITY))
                    .filter(value -> value > 0))
            > PERCENT_FROM;
    isMoneynessInPercent =
        middle(rows.stream().flatMap(row -> bare(row, Field.MONEYNESS)).map(Math::abs))
            > PERCENT_FROM;
  }

  static double middle(Stream<Double> values) {
    List<Double> sorted = values.sorted().toList();
    return sorted.isEmpty() ? 0 : sorted.get(sorted.size() / 2);
  }

  /** Whether volatilities without a unit are read as percentages. */
  boolean arePercentages() {
    return arePercentages;
  }

  /** Whether an option ends on the valuation date or before. */
  boolean hasExpired(QuoteCells row) {
    String cell = row.cell(Field.MATURITY);
    return cell.equals("0")
        || today
            .filter(day -> cells.date(cell, row.where()).filter(day::equals).isPresent())
            .isPresent();
  }

  double maturity(QuoteCells row, Calibrator market) {
    String cell = required(row, Field.MATURITY);
    Unit unit =
        Cells.isAmount(cell) && !Dates.looksLike(cell)
            ? row.heading(Field.MATURITY).unit()
            : Unit.PLAIN;
    return unit == Unit.DAYS
        ? unit.years(number(row, Field.MATURITY))
        : market.time(
            unit.isTime()
                ? cells.time(cell, unit, today.orElse(null), row.where())
                : cells.value("option.maturity", cell, false, row.where()));
  }

  /** The strike as a price. One in percent is of the spot, unless its heading names the forward. */
  double strike(QuoteCells row, double maturity, Calibrator market) {
    Field field =
        row.has(Field.STRIKE) || !row.has(Field.MONEYNESS) ? Field.STRIKE : Field.MONEYNESS;
    Optional<OptionSymbol> symbol =
        row.has(Field.STRIKE) ? Optional.empty() : OptionSymbol.of(row.cell(Field.SYMBOL));
    if (symbol.isPresent()) {
      return symbol.get().strike().doubleValue();
    }
    boolean isLog = row.heading(field).says("log|lnk");
    double base =
        market.forward(
            row.heading(field).says("forward|fwd|kf")
                    || (isLog && !row.heading(field).says("spot|ks$"))
                ? maturity
                : 0);
    if (row.cell(field).equalsIgnoreCase("atm")) {
      return base;
    }
    double value =
        number(row, field)
            / (field == Field.MONEYNESS && isMoneynessInPercent && !row.isPercent(field) ? 100 : 1);
    return field == Field.STRIKE && !row.isPercent(field)
        ? value
        : base * (isLog ? Math.exp(value) : value);
  }

  /** Call or put; empty if the row does not say. */
  String right(QuoteCells row) {
    String right =
        Words.canonical(cells.value("option.right", row.cell(Field.RIGHT), false, row.where()));
    return right.equals(Chain.CALL) || right.equals(Chain.PUT) ? right : "";
  }

  double volatility(QuoteCells row, Field field) {
    double value = number(row, field);
    return arePercentages && !row.isPercent(field)
        ? BigDecimal.valueOf(value).movePointLeft(2).doubleValue()
        : value;
  }

  double number(QuoteCells row, Field field) {
    return Parameter.of(field.toString(), Types.number(), "")
        .check(
            cells.value(
                "", required(row, field), row.heading(field).unit() == Unit.PERCENT, row.where()));
  }

  private Stream<Double> bare(QuoteCells row, Field... fields) {
    return Stream.of(fields)
        .filter(field -> Cells.isAmount(row.cell(field)) && !row.isPercent(field))
        .flatMap(
            field -> new LeftOut().attempt("", () -> Optional.of(number(row, field))).stream());
  }

  private static String required(QuoteCells row, Field field) {
    if (!row.has(field)) {
      throw new InvalidJobException("", "has no " + field + ", or has more cells than headings");
    }
    return row.cell(field);
  }
}
