package org.mlmc.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mlmc.market.Dated.CALL;
import static org.mlmc.market.Dated.REGISTRY;
import static org.mlmc.market.Dated.assertRefused;
import static org.mlmc.market.Dated.option;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.mlmc.api.feature.Features;
import org.mlmc.api.option.Option;
import org.mlmc.api.option.OptionFactory;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Reading;
import org.mlmc.api.parameter.Types;
import org.mlmc.core.Job;
import org.mlmc.core.Registry;
import org.mlmc.core.ResolvedJob;

class DatedJobTest {
  private static final Parameter<Double> END =
      Parameter.of(
          "end",
          Types.of("its own type", given -> Reading.of(Types.time().read(given).value(), given)),
          "");
  private static final Parameter<List<Double>> LOOKS = Parameter.of("looks", Types.times(), "");
  private static final Parameter<String> NAME =
      Parameter.of("name", Types.of("a text", given -> Reading.of((String) given, given)), "");

  private static final Registry WITH_PLUGIN =
      REGISTRY.with(
          new OptionFactory("note", "", END, LOOKS, NAME) {
            @Override
            public Option create(Arguments a) {
              return Option.paying(
                  a.get(END), Features.price(0, a.get(LOOKS).get(0)), price -> price);
            }
          });
  private static final Job NOTE =
      CALL.with(
          "option",
          Map.of(
              "type",
              "note",
              "end",
              "2027-12-18",
              "looks",
              Map.of("every", "73d", "to", "2027-03-01"),
              "name",
              "6m"));

  @Test
  void aPluginsTimesTakeDatesAndItsTextsStayTexts() {
    assertThat(WITH_PLUGIN.resolve(NOTE).tree().get("option"))
        .isEqualTo(Map.of("type", "note", "end", 1.0, "looks", List.of(0.2), "name", "6m"));
  }

  @Test
  void aPastDateThatAContractCannotTakeInIsRefused() {
    assertThatThrownBy(
            () -> WITH_PLUGIN.resolve(NOTE.with("option.looks", List.of("2026-12-01", "1m"))))
        .hasMessageContainingAll("option.looks[0]", "only dates to come");
  }

  @Test
  void theEchoedJobIsInYearsAndIsTheSameJob() {
    ResolvedJob dated = REGISTRY.resolve(option("asian", "daily").with("calendar", "EUTA"));
    assertThat(dated.tree()).doesNotContainKeys("valuation-date", "calendar");
    assertThat(REGISTRY.resolve(Job.of(dated.tree())).tree()).isEqualTo(dated.tree());
  }

  @Test
  void otherFaultsAndDoubtsAreStillReported() {
    assertRefused(CALL.with("option.strike", -1), "option.strike");
    assertRefused(CALL.with("valuation_date", "2026-12-18"), "did you mean valuation-date");
    assertRefused(
        CALL.with("option.type", "american").with("option.payment", "1y"), "option.payment");
    Job percent = CALL.with("process.rate", Map.of("dates", List.of("1y"), "values", List.of(5)));
    assertThat(REGISTRY.resolve(percent).warnings())
        .singleElement()
        .asString()
        .contains("process.rate.values[0]", "5%");
  }
}
