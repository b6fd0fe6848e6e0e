package org.mlmc.api.capability;

import org.mlmc.api.option.Option;

/** A contract with a second form of the same price, whose Greeks are less noisy. */
public interface Smoothable {
  /** That form of an option, or the option itself if it has none. */
  static Option of(Option option, boolean needsAdjoint) {
    return option
        .capability(Smoothable.class)
        .map(own -> own.smoothed(needsAdjoint))
        .orElse(option);
  }

  /** The form for a job with derivatives, which may have so many that bumps would be too dear. */
  Option smoothed(boolean needsAdjoint);
}
