package org.mlmc.api.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.stat.descriptive.moment.Variance;
import org.junit.jupiter.api.Test;
import org.mlmc.api.numerics.RandomStream;
import org.mlmc.api.wiener.Dependence;

class TallyTest {
  @Property(seed = "1", tries = 50)
  void mergingIsTallyingTheWhole(
      @ForAll Dependence dependence,
      @ForAll @IntRange(min = 1, max = 19) int cut,
      @ForAll long key) {
    double[] values =
        DoubleStream.generate(new RandomStream(key)::nextUniform)
            .map(u -> 1e6 - Math.log(u))
            .limit(640)
            .toArray();
    Tally whole = Tally.of(dependence, values);
    Tally merged =
        Tally.of(dependence, Arrays.copyOf(values, 32 * cut))
            .merge(Tally.of(dependence, Arrays.copyOfRange(values, 32 * cut, 640)));
    assertThat(merged.variance())
        .isCloseTo(new Variance().evaluate(values), withinPercentage(1e-6));
    assertThat(merged.kurtosis()).isCloseTo(whole.kurtosis(), withinPercentage(1e-6));
    assertThat(merged.varianceOfMean()).isCloseTo(whole.varianceOfMean(), withinPercentage(1e-5));
  }

  @Test
  void equalSamplesHaveNoVariance() {
    Tally tally = Tally.of(0.1, 0.1, 0.1).merge(Tally.of(0.1));
    assertThat(List.of(tally.mean(), tally.variance(), tally.kurtosis()))
        .containsExactly(0.1, 0.0, 0.0);
  }
}
