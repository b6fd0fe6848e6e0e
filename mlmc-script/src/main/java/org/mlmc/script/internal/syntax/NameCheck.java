package org.mlmc.script.internal.syntax;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.mlmc.api.parameter.Words;

/** Checks every name and call, also in the branches that these terms never take. */
public final class NameCheck {
  /** The most arguments of each function. All need at least one. */
  private static final Map<String, Integer> FUNCTIONS =
      new TreeMap<>(
          Map.ofEntries(
              Map.entry("min", Integer.MAX_VALUE),
              Map.entry("max", Integer.MAX_VALUE),
              Map.entry("abs", 1),
              Map.entry("exp", 1),
              Map.entry("log", 1),
              Map.entry("sqrt", 1),
              Map.entry("size", 1),
              Map.entry("range", 1),
              Map.entry("evenly", 1),
              Map.entry("S", 2),
              Map.entry("average", 2),
              Map.entry("lowest", 2),
              Map.entry("highest", 2)));

  private final Text text;
  private final Set<String> given;
  private final Set<String> known = new TreeSet<>();
  private final Set<String> used = new HashSet<>();
  private final List<Phrase> expressions = new ArrayList<>();
  private boolean pays;

  private NameCheck(Text text, Set<String> given) {
    this.text = text;
    this.given = given;
    known.addAll(given);
  }

  /** Checks a script against the names that it is given, and returns those that it reads. */
  public static Set<String> check(Text text, List<Statement> script, Set<String> given) {
    NameCheck check = new NameCheck(text, given);
    script.forEach(check::collect);
    check.expressions.forEach(check::check);
    if (!check.pays) {
      throw text.refusal(0, "the script never pays; write pay AMOUNT at TIME");
    }
    return check.used;
  }

  private void collect(Statement statement) {
    if (statement instanceof Statement.Assign assign) {
      define(assign.name(), assign.at());
      expressions.add(assign.value());
    } else if (statement instanceof Statement.Pay pay) {
      pays = true;
      expressions.addAll(List.of(pay.amount(), pay.time()));
    } else if (statement instanceof Statement.If branches) {
      expressions.addAll(branches.tests());
      branches.blocks().forEach(block -> block.forEach(this::collect));
    } else if (statement instanceof Statement.For loop) {
      define(loop.name(), loop.at());
      expressions.add(loop.list());
      loop.body().forEach(this::collect);
    }
  }

  /** A loop's k would otherwise overwrite a strike k without a word. */
  private void define(String name, int at) {
    if (given.contains(name)) {
      throw text.refusal(at, name + " is given by the job and cannot be changed; use another name");
    }
    known.add(name);
  }

  private void check(Phrase expression) {
    if (expression instanceof Phrase.Name name) {
      if (!known.contains(name.name())) {
        throw text.refusal(
            name.at(),
            FUNCTIONS.containsKey(name.name())
                ? name.name() + " is a function, and needs its arguments in brackets"
                : unknown("name", name.name(), known));
      }
      used.add(name.name());
    } else if (expression instanceof Phrase.Call call) {
      Integer most = FUNCTIONS.get(call.function());
      if (most == null) {
        throw text.refusal(call.at(), unknown("function", call.function(), FUNCTIONS.keySet()));
      }
      if (call.parts().isEmpty() || call.parts().size() > most) {
        throw text.refusal(
            call.at(),
            call.function()
                + " takes "
                + (most == 1
                    ? "one argument"
                    : most == 2 ? "one or two arguments" : "one argument or more")
                + ", but has "
                + call.parts().size());
      }
    }
    expression.parts().forEach(this::check);
  }

  public static String unknown(String what, String name, Set<String> valid) {
    String nearest =
        valid.stream()
            .filter(name::equalsIgnoreCase)
            .findFirst()
            .or(
                () ->
                    Words.nearest(
                        name,
                        valid.stream()
                            .filter(other -> other.length() <= 2 * name.length() + 1)
                            .toList()))
            .or(() -> Words.nearest(name, valid))
            .orElseThrow();
    return "unknown " + what + " " + Words.quote(name) + "; did you mean " + nearest + "?";
  }
}
