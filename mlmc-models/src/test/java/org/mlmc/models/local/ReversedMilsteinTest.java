package org.mlmc.models.local;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mlmc.api.dynamics.Model;
import org.mlmc.api.dynamics.StepRule;
import org.mlmc.api.expression.Expression;
import org.mlmc.api.scheme.Reversal;
import org.mlmc.models.Reversals;
import org.mlmc.models.market.Market;

class ReversedMilsteinTest {
  @Test
  void isWhatItsEquationGives() {
    LocalVolatility written =
        LocalVolatility.of(
            Market.of(100, 0.05),
            Quotes.grid(
                List.of(1.0), List.of(80.0, 100.0, 120.0), List.of(List.of(0.26, 0.21, 0.19))),
            List.of());
    Reversal.Steps steps = written.reversed().orElseThrow();
    double[] numbers = steps.coefficients(0);
    Model model =
        Model.of(
            e -> {
              List<Expression> c =
                  IntStream.range(0, numbers.length)
                      .mapToObj(k -> e.input("c" + k, numbers[k]))
                      .toList();
              Expression x = e.logPrice("spot", 100);
              Expression z = x.minus(c.get(Smile.TERMS + 1)).over(c.get(Smile.TERMS + 2));
              Expression y = z.over(z.times(z).plus(1).sqrt());
              Expression p = x.constant(0);
              for (int k = Smile.TERMS; k > 0; k--) {
                p = p.times(y).plus(c.get(k));
              }
              Expression volatility =
                  p.plus(p.times(p).plus(1).sqrt()).times(c.get(Smile.TERMS + 3).exp());
              e.evolve(x, c.get(0).minus(volatility.times(volatility).times(0.5)), volatility);
            });
    StepRule milstein =
        (step, c) ->
            StepRule.EULER
                .next(step, c)
                .plus(
                    step.along(0, step.diffusion(c, 0))
                        .times(0.5)
                        .times(step.increment(0).power(2).minus(step.length())));
    Reversals.assertSame(written.milstein(64), steps, model, milstein);
  }
}
