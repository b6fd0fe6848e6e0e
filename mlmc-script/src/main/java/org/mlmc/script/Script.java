package org.mlmc.script;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.mlmc.api.capability.Decidable;
import org.mlmc.api.capability.Doubtful;
import org.mlmc.api.capability.Smoothable;
import org.mlmc.api.internal.Internal;
import org.mlmc.api.internal.Trees;
import org.mlmc.api.option.Control;
import org.mlmc.api.option.Fixings;
import org.mlmc.api.option.Option;
import org.mlmc.api.option.OptionFactory;
import org.mlmc.api.option.Paths;
import org.mlmc.api.option.Payoff;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Reading;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.parameter.Violation;
import org.mlmc.api.parameter.Words;
import org.mlmc.api.process.Process;
import org.mlmc.script.internal.compile.BarrierPass;
import org.mlmc.script.internal.compile.ConditionPass;
import org.mlmc.script.internal.compile.Hinges;
import org.mlmc.script.internal.compile.Output;
import org.mlmc.script.internal.compile.PastFixing;
import org.mlmc.script.internal.compile.PathReader;
import org.mlmc.script.internal.compile.ScriptGraph;
import org.mlmc.script.internal.compile.Unroller;
import org.mlmc.script.internal.compile.Value;
import org.mlmc.script.internal.run.Evaluator;
import org.mlmc.script.internal.run.Kinks;
import org.mlmc.script.internal.run.Program;
import org.mlmc.script.internal.syntax.NameCheck;
import org.mlmc.script.internal.syntax.Parser;
import org.mlmc.script.internal.syntax.Slips;
import org.mlmc.script.internal.syntax.Statement;
import org.mlmc.script.internal.syntax.Text;

/**
 * A contract that is written in the payoff language. It is checked and compiled when it is made.
 *
 * <pre>{@code
 * Option call = Script.of(1, "pay max(S(maturity) - k, 0) at maturity", Map.of("k", 100));
 * }</pre>
 */
public final class Script implements Option, Smoothable, Decidable, Doubtful {
  private static final Parameter<Double> MATURITY =
      Parameter.of(
          "maturity", Types.time(), "When the contract ends. No time in the script is later.");
  private static final Parameter<String> SOURCE =
      Parameter.of(
          Text.KEY,
          Types.of("the text of a script", Script::source),
          "What the contract pays, and when.");

  private final double maturity;
  private final Supplier<Script> forGreeks;
  private final Program program;
  private final Hinges hinges;
  private final IntConsumer assetCheck;
  private final List<Violation> doubts = new ArrayList<>();

  private Script(
      double maturity,
      Text text,
      Map<String, Object> terms,
      List<PastFixing> past,
      boolean hasGreeks) {
    this.maturity = maturity;
    forGreeks = () -> new Script(maturity, text, terms, past, true);
    ScriptGraph graph = new ScriptGraph();
    Map<String, Value> given = new LinkedHashMap<>();
    given.put("continuous", new Value.Continuous());
    given.put(MATURITY.name(), new Value.Amount(graph.constant(maturity)));
    terms.forEach(
        (key, term) ->
            given.put(
                Terms.name(key),
                term instanceof List<?> list
                    ? new Value.Items(list.stream().map(Double.class::cast).toList())
                    : new Value.Amount(graph.constant((Double) term))));

    List<Statement> statements = Parser.parse(text);
    doubts.addAll(Slips.check(text));
    Set<String> used = NameCheck.check(text, statements, given.keySet());
    PathReader reader = new PathReader(text, graph, maturity, past);
    List<Output> outputs = Unroller.unroll(text, statements, graph, reader, maturity, given);
    hinges = new Hinges(new BarrierPass(graph, hasGreeks).apply(outputs));
    program = new Program(text, graph, ConditionPass.of(graph, hinges.onExcess(graph)));
    assetCheck = reader.assetCheck();

    terms.keySet().stream()
        .filter(key -> !used.contains(Terms.name(key)))
        .forEach(
            key ->
                doubts.add(
                    new Violation(key, "is not used by the script").under(Terms.KEY.name())));
    if (outputs.stream().allMatch(Output::isRedemption)) {
      doubts.add(new Violation(Text.KEY, "has no payment left to make"));
    }
  }

  /**
   * The contract of a script.
   *
   * @param terms the numbers and lists of numbers that it names
   * @throws InvalidJobException with the line and the column, if the script is not valid
   */
  public static Script of(double maturity, String script, Map<String, ?> terms) {
    return new Script(
        MATURITY.check(maturity), new Text(script), Terms.KEY.check(terms), List.of(), false);
  }

  @Override
  public double maturity() {
    return maturity;
  }

  @Override
  public Payoff payoff(Paths paths) {
    assetCheck.accept(paths.assets());
    return new Evaluator(program, paths, maturity);
  }

  /** An asset that the process lacks is refused later, with its place in the script. */
  @Override
  public Optional<String> objection(Process process) {
    return process.assets() == 0 && program.turns.stream().anyMatch(turn -> turn.node().isRandom)
        ? Optional.of("it needs a process with an asset")
        : Optional.empty();
  }

  @Override
  public List<Control> controls(Process process) {
    return hinges.controls(process);
  }

  @Override
  public List<Double> kinks(int asset) {
    return Kinks.stated(program, asset);
  }

  @Internal
  @Override
  public List<Double> kinks(int asset, IntToDoubleFunction spots) {
    return Kinks.all(program, asset, spots);
  }

  @Override
  public boolean isContinuous() {
    return program.isContinuous();
  }

  @Override
  public boolean showsCashFlows() {
    return true;
  }

  /**
   * No part of the API.
   *
   * @hidden
   */
  @Override
  @SuppressWarnings("InvalidBlockTag") // Javadoc allows it on methods.
  @Internal
  public Option smoothed(boolean needsAdjoint) {
    return forGreeks.get();
  }

  /**
   * No part of the API.
   *
   * @hidden
   */
  @Override
  @SuppressWarnings("InvalidBlockTag") // Javadoc allows it on methods.
  @Internal
  public boolean isDecided(Process process) {
    return program.isDecided(process::spot);
  }

  /** What is valid, but may not be what was meant. */
  @Override
  @Internal
  public List<Violation> doubts() {
    return List.copyOf(doubts);
  }

  private static Reading<String> source(Object given) {
    if (given instanceof String text) {
      return Reading.of(text, text);
    }
    throw new InvalidJobException(
        "", "must be the text of a script, in quotes, but is " + Words.quote(given));
  }

  /** Registers {@code script}. */
  public static final class Factory extends OptionFactory {
    /** For the service loader. */
    public Factory() {
      super(
          "script",
          "Any payoff, written in the job.",
          MATURITY,
          SOURCE,
          Terms.KEY,
          PastFixing.LIST);
    }

    @Override
    public Map<String, Object> example() {
      return Map.of("maturity", 1, "script", "pay max(S(maturity) - 100, 0) at maturity");
    }

    @Override
    public boolean givesWay() {
      return true;
    }

    @Override
    public Fixings.Past pastDates(String key) {
      return key.equals(Terms.KEY.name()) ? Fixings.Past.KEPT : Fixings.Past.REFUSED;
    }

    @Override
    public Map<String, Object> after(Map<String, Object> keys, Fixings past) {
      if (!keys.getOrDefault(PastFixing.LIST.name(), List.of()).equals(List.of())) {
        throw new InvalidJobException(
            "option." + PastFixing.LIST.name(),
            "cannot stand beside past dates, whose prices come from history");
      }
      // Only the script knows which of its past dates need a price, so it is told of those that
      // have none too.
      return Trees.with(
          keys,
          PastFixing.LIST.name(),
          past.dates().stream()
              .map(
                  date ->
                      Map.of(
                          "time",
                          past.time(date),
                          "date",
                          date.toString(),
                          "prices",
                          past.prices(date)))
              .toList());
    }

    @Override
    public Option create(Arguments a) {
      return new Script(
          a.get(MATURITY),
          new Text(a.get(SOURCE)),
          a.get(Terms.KEY),
          a.get(PastFixing.LIST),
          false);
    }
  }
}
