package org.mlmc.app.plugins;

import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.app.output.Fields;
import org.mlmc.core.Job;
import org.mlmc.core.PluginException;
import org.mlmc.core.Pricer;

/** Prices one valid row of a book on a cluster's worker. */
public final class RowPricer {
  private RowPricer() {}

  /** The row's result, or the failure of one of its components. */
  public static Fields price(Pricer pricer, Job job) {
    try {
      return Fields.of(pricer.price(job));
    } catch (InvalidJobException | PluginException e) {
      return Fields.error(e);
    }
  }
}
