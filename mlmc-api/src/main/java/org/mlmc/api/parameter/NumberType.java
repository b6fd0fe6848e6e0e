package org.mlmc.api.parameter;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mlmc.api.internal.Internal;
import org.mlmc.api.internal.Timeline;

/** Finite numbers in a range. It reads {@code 5%}, {@code .2} and {@code "1e-3"} as meant. */
public final class NumberType implements ValueType<Double> {
  private static final String DIGITS = "[+-]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d{1,4})?";
  private static final Pattern NUMBER = Pattern.compile("(" + DIGITS + ")\\s*+(%?)");

  private final Measure measure;
  private final double lower;
  private final boolean strict;
  private final double upper;
  private final double suspect;

  NumberType(Measure measure) {
    this(
        measure,
        Double.NEGATIVE_INFINITY,
        false,
        Double.POSITIVE_INFINITY,
        Double.POSITIVE_INFINITY);
  }

  private NumberType(Measure measure, double lower, boolean strict, double upper, double suspect) {
    this.measure = measure;
    this.lower = lower;
    this.strict = strict;
    this.upper = upper;
    this.suspect = suspect;
  }

  /** Only numbers above the bound. */
  public NumberType above(double bound) {
    return new NumberType(measure, bound, true, upper, suspect);
  }

  /** Only the bound and numbers above it. */
  public NumberType atLeast(double bound) {
    return new NumberType(measure, bound, false, upper, suspect);
  }

  /** Only the bound and numbers below it. */
  public NumberType atMost(double bound) {
    return new NumberType(measure, lower, strict, bound, suspect);
  }

  /** Asks whether a percentage was meant when a number is this large or larger, in size. */
  public NumberType likelyPercentFrom(double size) {
    return new NumberType(measure, lower, strict, upper, size);
  }

  /** Whether a curve of these may be given as zero rates or discount factors. */
  @Internal
  public boolean isRate() {
    return measure == Measure.RATE;
  }

  /** Whether one may be given as implied volatilities. */
  @Internal
  public boolean isVolatility() {
    return measure == Measure.VOLATILITY;
  }

  @Override
  public String description() {
    List<String> bounds = new ArrayList<>();
    if (Double.isFinite(lower)) {
      bounds.add((strict ? " above " : " of at least ") + Words.quote(lower));
    }
    if (Double.isFinite(upper)) {
      bounds.add((bounds.isEmpty() ? " of" : "") + " at most " + Words.quote(upper));
    }
    return (measure == Measure.TIME ? "a time in years" : "a number") + String.join(" and", bounds);
  }

  @Override
  public Reading<Double> read(Object given) {
    boolean years = measure == Measure.TIME;
    double value =
        decimal(years ? Timeline.Current.get().time(given) : given, this, years).doubleValue();
    if (!Double.isFinite(value) || value < lower || (strict && value == lower) || value > upper) {
      throw Words.refusal(description(), given, "");
    }
    if (Math.abs(value) >= suspect && !given.toString().contains("%")) {
      String shown = Words.quote(value);
      String doubt =
          shown + " means " + Words.quote(100 * value) + "%; did you mean " + shown + "%?";
      return new Reading<>(value, value, List.of(new Violation("", doubt)));
    }
    return Reading.of(value, value);
  }

  /** The number that was given, exactly: a Double, or else a BigDecimal. */
  static Number decimal(Object given, ValueType<?> type, boolean years) {
    if (given instanceof Double number && Double.isFinite(number)) {
      return number;
    }
    String text =
        given instanceof Number || given instanceof String || given instanceof LocalDate
            ? given.toString().strip()
            : "";
    Matcher matcher = NUMBER.matcher(text);
    if (text.length() <= 400 && matcher.matches()) {
      return new BigDecimal(matcher.group(1)).movePointLeft(2 * matcher.group(2).length());
    }
    String advice = "";
    if (text.matches("[+-]?\\d*+,\\d++\\s*+%?")) {
      advice = "write a decimal point, not a decimal comma, and no thousands separator";
    } else if (years && text.matches(DIGITS + "\\s*+\\p{L}++|\\d++[-/.]\\d++[-/.]\\d++")) {
      advice =
          "a date, or a tenor in whole d, w, m or y, needs the job's valuation-date; other times are in years from today, without a unit: 30 days is 0.0822";
    } else if (text.matches("[+-]?(?i:nan|inf|infinity)")) {
      advice = "it must be finite";
    }
    throw Words.refusal(type.description(), given, advice);
  }
}
