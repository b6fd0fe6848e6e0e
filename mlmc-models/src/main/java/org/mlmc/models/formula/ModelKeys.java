package org.mlmc.models.formula;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.mlmc.api.capability.Input;
import org.mlmc.api.capability.Inputs;
import org.mlmc.api.dynamics.Model;
import org.mlmc.api.parameter.Factory;
import org.mlmc.api.parameter.Nested;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.process.Process;
import org.mlmc.models.distribution.JumpLaw;
import org.mlmc.models.market.Market;

/**
 * The inputs of a built-in model.
 *
 * @param stated gives its keys in any form that its factory reads
 * @param maker makes the model of other keys
 */
public record ModelKeys(
    Factory<Process> factory,
    Supplier<Map<String, Object>> stated,
    Function<Map<String, Object>, Process> maker,
    boolean makesNeighbours)
    implements Inputs {
  /** Those that a factory makes the model of. */
  public static ModelKeys of(Factory<Process> factory, Supplier<Map<String, Object>> stated) {
    return new ModelKeys(factory, stated, keys -> new Nested<>(factory, keys).create(), false);
  }

  /** The keys of a market, and more as key, value, key, value. */
  public static Map<String, Object> of(Market market, Object... more) {
    Map<String, Object> keys =
        new HashMap<>(
            Map.of(
                Market.SPOT.name(),
                market.spot(),
                Market.RATE.name(),
                market.rate(),
                Market.DIVIDEND_YIELD.name(),
                market.dividendYield()));
    for (int k = 0; k < more.length; k += 2) {
      keys.put(more[k].toString(), more[k + 1]);
    }
    return keys;
  }

  /** What a key of any built-in model is. */
  public static Input role(String key) {
    if (key.startsWith("surface.")) {
      return Input.of(key.startsWith("surface.implied.") ? Input.Role.QUOTE : Input.Role.LABEL, 0);
    }
    return key.equals(JumpLaw.MEAN.name()) || key.equals(JumpLaw.VOLATILITY.name())
        ? Input.of(Input.Role.JUMP_SIZE, 0)
        : Input.usual(key);
  }

  /** What a model offers of a type: its inputs, its equations, or else itself. */
  public static <C> Optional<C> offer(
      Class<C> type,
      Process model,
      Supplier<Inputs> inputs,
      Supplier<? extends Process> equations) {
    return Optional.of(
            type == Inputs.class ? inputs.get() : type == Model.class ? equations.get() : model)
        .filter(type::isInstance)
        .map(type::cast);
  }

  @Override
  public Map<String, Object> keys() {
    Map<String, Object> keys = new LinkedHashMap<>();
    ((Map<?, ?>) Types.group(factory.parameters()).read(stated.get()).plain())
        .forEach((key, value) -> keys.put(key.toString(), value));
    return keys;
  }

  @Override
  public Process with(Map<String, Object> keys) {
    return maker.apply(keys);
  }

  @Override
  public Input input(String key) {
    return role(key);
  }
}
