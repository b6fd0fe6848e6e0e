package org.mlmc.models.lognormal;

import org.junit.jupiter.api.Test;
import org.mlmc.api.dynamics.Model;
import org.mlmc.api.dynamics.StepRule;
import org.mlmc.api.expression.Expression;
import org.mlmc.api.process.Process;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.models.Reversals;

class ReversedAssetTest {
  @Test
  void isWhatItsEquationGives() {
    Scheme exact = Gbm.of(100, 0.05, 0.2).exactScheme();
    Process logs = exact.coordinates(Gbm.of(100, 0.05, 0.2));
    Model model =
        Model.of(
            e -> {
              Expression s = e.price("spot", 100);
              e.evolve(s, s.times(e.input("growth", 0.05)), s.times(e.input("volatility", 0.2)));
            });
    Reversals.assertSame(
        exact.stepper(logs, 64),
        exact.reversal(logs).orElseThrow().parts().get(0).steps(),
        model,
        StepRule.EULER);
  }
}
