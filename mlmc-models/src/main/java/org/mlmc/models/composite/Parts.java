package org.mlmc.models.composite;

import java.util.List;
import org.mlmc.api.capability.SeveralJumps;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.process.Dividends;
import org.mlmc.api.process.Process;
import org.mlmc.models.distribution.JumpLaw;
import org.mlmc.models.lognormal.CashDividend;

/**
 * Adds jumps or cash dividends to any model of one asset, a plugin's too. The model keeps its
 * schemes and its Greeks.
 *
 * <pre>{@code
 * Process bates = Parts.withJumps(heston, 0.5, -0.12, 0.15);
 * }</pre>
 */
public final class Parts {
  private Parts() {}

  /**
   * The model with Merton's jumps, at a rate per year and of a mean and a deviation in log. Its
   * drift makes up for them.
   */
  public static Process withJumps(
      Process model, double intensity, double jumpMean, double jumpVolatility) {
    JumpLaw jumps = new JumpLaw(intensity, jumpMean, jumpVolatility);
    if (!SeveralJumps.of(model).isEmpty()) {
      throw new InvalidJobException(
          JumpLaw.INTENSITY.name(), "cannot be added to a model that has jumps");
    }
    return jumps.isPresent()
        ? Overlay.of(checked(model, JumpLaw.INTENSITY), jumps, List.of())
        : model;
  }

  /**
   * The model with cash dividends, in order of time. {@link CashDividend#KEY} reads them from a
   * job.
   */
  public static Process withCashDividends(Process model, List<CashDividend> dividends) {
    List<CashDividend> paid = CashDividend.KEY.check(CashDividend.plain(dividends));
    if (!Dividends.timesOf(model).isEmpty()) {
      throw new InvalidJobException(
          CashDividend.KEY.name(), "cannot be added to a model that has some");
    }
    return paid.isEmpty()
        ? model
        : Overlay.of(checked(model, CashDividend.KEY), JumpLaw.NONE, paid);
  }

  /**
   * The model with the cash dividends of a job, if its factory declares {@link CashDividend#KEY}.
   */
  public static Process withCashDividends(Process model, Arguments arguments) {
    return withCashDividends(model, arguments.find(CashDividend.KEY).orElse(List.of()));
  }

  private static Process checked(Process model, Parameter<?> key) {
    if (model.assets() != 1) {
      throw new InvalidJobException(key.name(), "needs a model of one asset");
    }
    return model;
  }
}
