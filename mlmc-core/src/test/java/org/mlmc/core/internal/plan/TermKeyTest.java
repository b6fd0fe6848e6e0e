package org.mlmc.core.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.mlmc.api.estimator.Method;
import org.mlmc.api.estimator.Tilt;

class TermKeyTest {
  /** As release 1.0.0 wrote it into checkpoints. */
  @Test
  void aPlainTermKeepsItsStoredForm() {
    assertThat(new TermKey(Method.plain(), 1, 0, "", ""))
        .hasToString(
            "fine=1;coarse=0;wiener=type:pseudo-random;refinement=2;steps=0;controls=;drift=;offset=0x0.0p0;outputs=ALL;bump=0x1.0p0;stream=0");
  }

  @Test
  void everyPartReadsBack() {
    Method method =
        new Method(
            Map.of("type", "sobol", "construction", "pca"),
            4,
            7,
            List.of(0.1, -0.0),
            new Tilt(List.of(1.0 / 3), 2.5),
            Method.Outputs.PRICE,
            0.25,
            3);
    TermKey key = new TermKey(method, 5, -1, "bounds-1,0x1.8p-3", "bumps");
    assertThat(TermKey.parse(key.toString())).isEqualTo(key);
  }
}
