package org.mlmc.core.internal.layout;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.capability.Legs;
import org.mlmc.api.feature.Feature;
import org.mlmc.api.feature.Feature.Conditioning;
import org.mlmc.api.numerics.Rows;
import org.mlmc.api.option.Condition;
import org.mlmc.api.option.Option;
import org.mlmc.api.option.Paths;
import org.mlmc.api.option.Payoff;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.api.process.Process;

/**
 * The features and payments that some contracts declare, position by position, and the arrays that
 * hold them.
 */
public final class Declarations {
  /** Amounts at one time. */
  @SuppressWarnings("ArrayRecordComponent") // A buffer, and never compared.
  public record Payment(double time, double[] amounts) {}

  private final Process process;
  private final int capacity;
  private final IntFunction<Condition> conditions;
  private final IntToDoubleFunction spotScale;
  private final Map<Feature, double[][]> shared;
  private final Set<Integer> spotsRead = new TreeSet<>();
  private final Map<Feature, double[][]> features = new LinkedHashMap<>();
  private final List<Part> parts = new ArrayList<>();
  private final Map<Flow, List<Part>> flows = new LinkedHashMap<>();
  private int conditionCount;

  /** What is declared, with no room for paths. */
  public Declarations(Process process, List<Option> contracts, Conditioner conditioner) {
    this(process, contracts, conditioner, Smoothing.NONE, asset -> 1, Map.of(), 0);
  }

  /**
   * What is declared, with arrays for so many paths.
   *
   * @param spotScale by asset, the multiple of its spot that the contracts see
   * @param shared the arrays of the features that another walk fills
   */
  public Declarations(
      Process process,
      List<Option> contracts,
      Conditioner conditioner,
      IntFunction<Condition> conditions,
      IntToDoubleFunction spotScale,
      Map<Feature, double[][]> shared,
      int capacity) {
    this.spotScale = spotScale;
    this.shared = shared;
    this.conditions = conditions;
    this.process = process;
    this.capacity = capacity;
    for (int contract = 0; contract < contracts.size(); contract++) {
      for (Position position : Position.of(contracts.get(contract))) {
        parts.add(new Part(contract, position, conditioner.on(contract, parts.size())));
      }
    }
    List<Legs.Leg> legs = Position.legs(contracts.get(0));
    for (Part part : ownParts()) {
      if (!legs.isEmpty() && !legs.get(part.position.leg()).id().isEmpty()) {
        flows
            .computeIfAbsent(
                new Flow(Flow.Kind.LEG, 0, legs.get(part.position.leg()).id()),
                key -> new ArrayList<>())
            .add(part);
      } else if (legs.isEmpty() && contracts.get(0).showsCashFlows()) {
        part.flows.forEach(flow -> flows.put(flow, List.of(part)));
      }
    }
  }

  /** The assets whose spot a contract has asked for. */
  public Set<Integer> spotsRead() {
    return spotsRead;
  }

  /** How many conditions the first contract has. */
  int conditionCount() {
    return conditionCount;
  }

  /** The flows that the first contract shows, each with the parts that add up to it. */
  public Map<Flow, List<Part>> flows() {
    return flows;
  }

  public Map<Feature, double[][]> features() {
    return features;
  }

  /** Those of the first contract. */
  List<Feature> ownFeatures() {
    return ownParts().stream().flatMap(part -> part.features.stream()).distinct().toList();
  }

  /** Their payments only add up, so the joint law of their features does not matter. */
  public List<Part> parts() {
    return parts;
  }

  /** Those of the first contract. */
  public List<Part> ownParts() {
    return parts.stream().filter(part -> part.contract == 0).toList();
  }

  /** The times of all payments, in order. */
  public double[] paymentTimes() {
    return parts.stream()
        .flatMap(part -> part.payments.stream())
        .mapToDouble(payment -> payment.time() + 0.0)
        .distinct()
        .sorted()
        .toArray();
  }

  /** One position, and the paths as it sees them. */
  public final class Part implements Paths {
    public final int contract;
    public final Position position;
    public final List<Payment> payments = new ArrayList<>();
    public final List<Payment> redemptions = new ArrayList<>();
    public final Payoff payoff;

    private final Conditioning given;
    private final Set<Feature> features = new LinkedHashSet<>();
    private final Set<Flow> flows = new LinkedHashSet<>();
    private double @Nullable [] indicator;
    private boolean hasConditions;

    private Part(int contract, Position position, Conditioning given) {
      this.contract = contract;
      this.position = position;
      this.given = given;
      try {
        payoff = position.option().payoff(this);
      } catch (InvalidJobException e) {
        throw e.under(position.key());
      }
    }

    public Set<Feature> features() {
      return features;
    }

    /** The output that stands for an indicator, and may lie outside 0 and 1. */
    public Optional<double[]> indicator() {
      return Optional.ofNullable(indicator);
    }

    public boolean mayJump() {
      return hasConditions || !position.option().isContinuous();
    }

    /** Runs its payoff, or another rule, on arrays that are zero. */
    public void run(Payoff rule, int n) {
      payments.forEach(payment -> Rows.fill(0, payment.amounts(), n));
      redemptions.forEach(chance -> Rows.fill(0, chance.amounts(), n));
      rule.pay(n);
    }

    @Override
    public int assets() {
      return process.assets();
    }

    @Override
    public double spot(int asset) {
      spotsRead.add(NoSuchAssetException.check(asset, assets()));
      return spotScale.applyAsDouble(asset) * process.spot(asset);
    }

    @Override
    public boolean staysPositive() {
      return process.staysPositive();
    }

    @Override
    public double[][] observeAll(Feature feature) {
      Optional<Feature> swapped = feature.conditioned(given);
      double[][] outputs =
          Declarations.this.features.computeIfAbsent(
              swapped.orElse(feature),
              f -> shared.containsKey(f) ? shared.get(f) : new double[f.outputs()][capacity]);
      features.add(swapped.orElse(feature));
      if (swapped.isPresent() && given == Conditioning.DATES) {
        indicator = outputs[0];
      }
      return outputs;
    }

    @Override
    public double[] payment(double time) {
      return declare(Flow.Kind.PAYMENT, time, payments);
    }

    @Override
    public double[] redemption(double time) {
      return declare(Flow.Kind.REDEMPTION, time, redemptions);
    }

    @Override
    public double[] buffer() {
      return new double[capacity];
    }

    @Override
    public Condition condition() {
      hasConditions = true;
      return contract == 0 ? conditions.apply(conditionCount++) : Condition.SHARP;
    }

    private double[] declare(Flow.Kind kind, double time, List<Payment> list) {
      flows.add(new Flow(kind, time));
      list.add(new Payment(time, buffer()));
      return list.get(list.size() - 1).amounts();
    }
  }
}
