package org.mlmc.app.result;

import java.util.List;

/** What came of one job: a price, or the reason why there is none. */
public sealed interface Outcome permits Priced, Failed {
  /** The status as results show it, such as {@code converged} or {@code error}. */
  String statusName();

  /** Whether the result is what was asked for. */
  boolean isSuccess();

  /** What the user should know about a price. */
  List<String> warnings();

  /** This outcome with some warnings before its own, if it is a price. */
  default Outcome warned(List<String> first) {
    return this;
  }
}
