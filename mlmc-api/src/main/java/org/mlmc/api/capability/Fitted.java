package org.mlmc.api.capability;

import java.util.List;
import org.mlmc.api.process.FittedQuote;

/** A model that has been fitted to quotes of its own. */
public interface Fitted {
  /** Those of any model. */
  static List<FittedQuote> quotes(Object model) {
    return model instanceof Fitted fitted ? fitted.quotes() : List.of();
  }

  /** In the order in which they were given. */
  List<FittedQuote> quotes();
}
