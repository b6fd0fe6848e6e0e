package org.mlmc.script.internal.compile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.mlmc.api.expression.Node;
import org.mlmc.api.expression.Op;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.parameter.Words;
import org.mlmc.script.internal.syntax.Text;

/**
 * Makes the nodes that read the path: constants for the past, the spot for today, and features for
 * the rest.
 */
public final class PathReader {
  /** Times closer than this are one, so that 3 * (1 / 12) is the 0.25 of a list. */
  private static final double ROUNDING = 1e-11;

  private final Text text;
  private final ScriptGraph graph;
  private final double maturity;
  private final NavigableSet<Double> times = new TreeSet<>();
  private final Map<Double, PastFixing> past = new HashMap<>();
  private int lastAsset = -1;
  private int lastAssetAt;

  public PathReader(Text text, ScriptGraph graph, double maturity, List<PastFixing> fixings) {
    this.text = text;
    this.graph = graph;
    this.maturity = maturity;
    for (PastFixing fixing : fixings) {
      if (past.put(fixing.time(), fixing) != null) {
        throw new InvalidJobException(PastFixing.LIST.name(), "gives " + fixing.date() + " twice");
      }
    }
    times.addAll(List.of(0.0, maturity));
    times.addAll(past.keySet());
  }

  /** What refuses a process whose number of assets does not fit what has been read. */
  public IntConsumer assetCheck() {
    int last = lastAsset;
    int at = lastAssetAt;
    Text source = text;
    List<PastFixing> fixings =
        past.values().stream().filter(fixing -> !fixing.prices().isEmpty()).toList();
    return assets -> {
      if (last >= assets) {
        throw source.refusal(
            at, "there is no asset " + last + "; the process has " + assets + ", numbered from 0");
      }
      for (PastFixing fixing : fixings) {
        if (fixing.prices().size() != assets) {
          throw new InvalidJobException(
              PastFixing.LIST.name(),
              "history has "
                  + fixing.prices().size()
                  + " prices for "
                  + fixing.date()
                  + ", but the process has "
                  + assets
                  + " assets");
        }
      }
    };
  }

  /** A valid time: a past date, or from today to maturity. */
  double time(double given, int at) {
    Double near = times.ceiling(given - ROUNDING);
    double time = near != null && near <= given + ROUNDING ? near : given;
    if (!(time <= maturity)) {
      throw text.refusal(
          at, "the time " + Words.quote(time) + " is after the maturity " + Words.quote(maturity));
    }
    if (time < 0 && !past.containsKey(time)) {
      throw text.refusal(
          at,
          "the time " + Words.quote(time) + " is before today, and is no past date of the terms");
    }
    times.add(time);
    return time;
  }

  Node price(double given, int asset, int at) {
    double time = time(given, at);
    note(asset, at);
    PastFixing fixing = past.get(time);
    if (fixing == null) {
      return graph.read(time == 0 ? Read.Kind.SPOT : Read.Kind.PRICE, Window.at(asset, time));
    }
    if (asset >= fixing.prices().size()) {
      throw text.refusal(
          at,
          "history has no price for "
              + fixing.date()
              + (fixing.prices().isEmpty() ? "" : " of asset " + asset));
    }
    return graph.constant(fixing.prices().get(asset));
  }

  /** The average or an extreme from today to maturity. */
  Node continuous(Read.Kind op, int asset, int at) {
    note(asset, at);
    return maturity == 0
        ? price(0, asset, at)
        : graph.read(op, new Window(asset, List.of(), maturity));
  }

  /** The average or an extreme on dates. */
  Node onDates(Read.Kind op, List<Double> given, int asset, int at) {
    List<Double> dates = given.stream().map(time -> time(time, at)).toList();
    if (dates.isEmpty()
        || IntStream.range(1, dates.size()).anyMatch(k -> dates.get(k) <= dates.get(k - 1))) {
      throw text.refusal(at, "needs one time or more, in increasing order");
    }
    note(asset, at);
    List<Double> toCome = dates.stream().filter(time -> time > 0).toList();
    // A feature thins the dates between its first and its last, so it needs three.
    int single = toCome.size() > 2 ? dates.size() - toCome.size() : dates.size();
    List<Node> parts = new ArrayList<>();
    dates.subList(0, single).forEach(time -> parts.add(price(time, asset, at)));
    if (single < dates.size()) {
      Node rest = graph.read(op, new Window(asset, toCome, toCome.get(toCome.size() - 1)));
      if (parts.isEmpty()) {
        return rest;
      }
      parts.add(
          op == Read.Kind.AVERAGE
              ? graph.of(Op.MULTIPLY, rest, graph.constant(toCome.size()))
              : rest);
    }
    Op joins = op == Read.Kind.AVERAGE ? Op.ADD : op == Read.Kind.LOWEST ? Op.MIN : Op.MAX;
    Node all = parts.stream().reduce((a, b) -> graph.of(joins, a, b)).orElseThrow();
    return op == Read.Kind.AVERAGE ? graph.of(Op.DIVIDE, all, graph.constant(dates.size())) : all;
  }

  private void note(int asset, int at) {
    if (asset > lastAsset) {
      lastAsset = asset;
      lastAssetAt = at;
    }
  }
}
