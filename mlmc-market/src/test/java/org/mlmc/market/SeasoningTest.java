package org.mlmc.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.mlmc.market.Dated.CALL;
import static org.mlmc.market.Dated.REGISTRY;
import static org.mlmc.market.Dated.assertRefused;
import static org.mlmc.market.Dated.option;
import static org.mlmc.market.Dated.terms;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.mlmc.api.feature.Features;
import org.mlmc.api.option.Fixings;
import org.mlmc.api.option.Option;
import org.mlmc.api.option.OptionFactory;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Types;
import org.mlmc.core.Job;
import org.mlmc.core.Pricer;
import org.mlmc.core.Registry;
import org.mlmc.core.Result;

class SeasoningTest {
  private static final Map<String, Object> MONTHLY =
      Map.of("every", "1m", "from", "2026-10-15", "to", "2027-03-15");
  private static final Map<String, Object> HISTORY =
      Map.of("2026-10-15", 94, "2026-11-13", 1, "2026-11-16", 98, "2026-12-15", List.of(96));

  private static Job seasoned(String type) {
    return option(type, MONTHLY).with("history", HISTORY);
  }

  private static Job barrier(String knock, double level) {
    return seasoned("barrier")
        .with("option.knock", knock)
        .with("option.barrier", level)
        .with("option.rebate", 3);
  }

  private static double price(Job job) {
    try (Pricer pricer = Pricer.create()) {
      Result result = pricer.price(job.withTolerance(0.001));
      assertThat(result.status().isSuccess()).isTrue();
      return result.price();
    }
  }

  @Test
  void anAsianTakesItsPastFixings() {
    Map<String, Object> terms = terms(seasoned("asian"), "option");
    assertThat(terms).containsEntry("past-fixings", List.of(94.0, 98.0, 96.0));
    assertThat(terms).containsEntry("monitoring", List.of(28.0 / 365, 59.0 / 365, 87.0 / 365));
  }

  @Test
  void todayIsFixedAtTheSpotUnlessTheHistoryHasIt() {
    Job job = option("asian", List.of("2026-12-18", "2027-03-15"));
    assertThat(terms(job, "option")).containsEntry("monitoring", List.of(0.0, 87.0 / 365));
    assertThat(terms(job.with("history", Map.of("2026-12-18", 101)), "option"))
        .containsEntry("monitoring", List.of(87.0 / 365))
        .containsEntry("past-fixings", List.of(101.0));
  }

  @Test
  void aLookbackTakesTheExtremeOnItsSide() {
    assertThat(terms(seasoned("lookback"), "option")).containsEntry("running-extreme", 98.0);
    assertThat(terms(seasoned("lookback").with("option.strike", "floating"), "option"))
        .containsEntry("running-extreme", 94.0);
  }

  /** With one date left, it pays 8 and a call at 98. The spot of 100 is no fixing. */
  @Test
  void aSpotBeyondTheExtremeDoesNotCount() {
    Job job =
        seasoned("lookback")
            .with("option.strike", 90)
            .with("option.monitoring", List.of("2026-11-16", "2027-03-15"));
    assertThat(price(job))
        .isCloseTo(
            8 * Math.exp(-0.05 * 87 / 365) + price(CALL.with("option.strike", 98)), within(0.005));
  }

  @Test
  void aTouchedBarrierLeavesTheOptionOrNothing() {
    assertThat(terms(barrier("down-in", 94), "option")).isEqualTo(terms(CALL, "option"));
    assertThat(price(barrier("up-out", 98))).isZero();
    assertThat(REGISTRY.resolve(barrier("up-out", 98)).warnings())
        .singleElement()
        .asString()
        .contains("touched on 2026-11-16");
    assertThat(price(barrier("up-out", 98).with("valuation-date", "2026-11-16"))).isEqualTo(3);
    assertThat(terms(barrier("down-in", 93), "option")).containsEntry("type", "barrier");
  }

  @Test
  void aBarrierWhoseDatesAreOverLeavesTheOptionOrTheRebate() {
    List<String> over = List.of("2026-10-15");
    assertThat(terms(barrier("down-out", 90).with("option.monitoring", over), "option"))
        .isEqualTo(terms(CALL, "option"));
    assertThat(price(barrier("down-in", 90).with("option.monitoring", over)))
        .isCloseTo(3 * Math.exp(-0.05 * 87 / 365), within(1e-12));
  }

  @Test
  void pastExerciseDatesDividendsAndPillarsAreGone() {
    Job job =
        CALL.with("option.type", "bermudan")
            .with("option.exercise", List.of("2026-11-16", "2027-03-15"))
            .with(
                "process.rate",
                Map.of("dates", List.of("2026-12-01", "2027-12-18"), "values", List.of(0.01, 0.02)))
            .with(
                "process.cash-dividends",
                List.of(
                    Map.of("time", "2026-12-18", "amount", 1),
                    Map.of("time", "2027-03-01", "amount", 2)));
    assertThat(terms(job, "option")).containsEntry("exercise", List.of(87.0 / 365));
    assertThat(terms(job, "process"))
        .containsEntry("rate", Map.of("times", List.of(1.0), "values", List.of(0.02)))
        .containsEntry("cash-dividends", List.of(Map.of("time", 0.2, "amount", 2.0)));
  }

  @Test
  void anAverageAccruesSinceADate() {
    Job job =
        option("asian", "continuous")
            .with("option.accrued", Map.of("time", "2025-12-18", "average", 104));
    assertThat(terms(job, "option"))
        .containsEntry("accrued", Map.of("time", 1.0, "average", 104.0));
    assertRefused(
        job.with("option.accrued.time", "2027-01-04"),
        "option.accrued.time",
        "after the valuation date");
  }

  @Test
  void aHistoryThatDoesNotFitIsRefused() {
    assertRefused(
        seasoned("asian").without("history.2026-11-16"), "history", "no price for 2026-11-16");
    assertRefused(
        seasoned("asian").with("history.2026-11-16", List.of(1, 2)),
        "history.2026-11-16",
        "2 prices");
    assertRefused(
        seasoned("asian").with("history.2026-11-16", "n/a"), "history.2026-11-16", "number");
    assertRefused(
        seasoned("asian").with("option.past-fixings", List.of(99)), "option.past-fixings");
  }

  /** It pays 1 for each of its dates above 95. */
  private static final class Counting extends OptionFactory {
    static final Parameter<List<Double>> DATES =
        Parameter.of("dates", Types.times(), "The fixings.");
    static final Parameter<Double> COUNTED =
        Parameter.of("counted", Types.number(), "The past ones above 95.").withDefault(0.0);
    private final Fixings.Past past;

    Counting(Fixings.Past past) {
      super("counting", "A range accrual.", DATES, COUNTED);
      this.past = past;
    }

    @Override
    public Fixings.Past pastDates(String key) {
      return past;
    }

    @Override
    public Map<String, Object> after(Map<String, Object> keys, Fixings fixings) {
      Map<String, Object> rest = new HashMap<>(keys);
      rest.put(
          "counted", fixings.pricesOfOne().values().stream().filter(price -> price > 95).count());
      return rest;
    }

    @Override
    public Option create(Arguments a) {
      double due = a.get(DATES).get(a.get(DATES).size() - 1);
      return Option.paying(
          due, Features.price(0, due), price -> a.get(COUNTED) + (price > 95 ? 1 : 0));
    }
  }

  @Test
  void aPluginSeasonsItself() {
    Job job =
        Dated.CALL
            .with(
                "option",
                Map.of(
                    "type",
                    "counting",
                    "dates",
                    List.of("2026-10-15", "2026-11-16", "2026-12-15", "2027-03-15")))
            .with("history", HISTORY);
    Registry registry = Dated.REGISTRY.with(new Counting(Fixings.Past.FIXED));
    assertThat(registry.resolve(job).tree())
        .containsEntry(
            "option", Map.of("type", "counting", "dates", List.of(87.0 / 365), "counted", 2.0));
    assertThatThrownBy(() -> registry.resolve(job.without("history")))
        .hasMessageContainingAll("history", "2026-10-15");
    assertThatThrownBy(() -> Dated.REGISTRY.with(new Counting(Fixings.Past.REFUSED)).resolve(job))
        .hasMessageContainingAll("option.dates", "2026-10-15");
  }
}
