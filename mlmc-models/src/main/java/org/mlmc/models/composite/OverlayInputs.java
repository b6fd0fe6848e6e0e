package org.mlmc.models.composite;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.mlmc.api.capability.Input;
import org.mlmc.api.capability.Inputs;
import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.process.Process;
import org.mlmc.models.distribution.JumpLaw;
import org.mlmc.models.formula.ModelKeys;
import org.mlmc.models.lognormal.CashDividend;

/** Those of a model, and of the jumps or the cash dividends over it. */
record OverlayInputs(Inputs inner, JumpLaw jumps, List<CashDividend> dividends) implements Inputs {
  @Override
  public Map<String, Object> keys() {
    Map<String, Object> keys = new LinkedHashMap<>(inner.keys());
    keys.putAll(added());
    return keys;
  }

  @Override
  public Process with(Map<String, Object> keys) {
    Map<String, Object> own = new LinkedHashMap<>(keys);
    Map<String, Object> rest = new LinkedHashMap<>(keys);
    own.keySet().retainAll(added().keySet());
    rest.keySet().removeAll(own.keySet());
    if (!jumps.isPresent()) {
      return Parts.withCashDividends(
          inner.with(rest), Types.group(List.of(CashDividend.KEY)).read(own).value());
    }
    Arguments a =
        Types.group(List.of(JumpLaw.INTENSITY, JumpLaw.MEAN, JumpLaw.VOLATILITY)).read(own).value();
    return Parts.withJumps(
        inner.with(rest), a.get(JumpLaw.INTENSITY), a.get(JumpLaw.MEAN), a.get(JumpLaw.VOLATILITY));
  }

  @Override
  public Input input(String key) {
    return added().containsKey(key.split("\\.", 2)[0]) ? ModelKeys.role(key) : inner.input(key);
  }

  private Map<String, Object> added() {
    return new TreeMap<>(
        jumps.isPresent()
            ? jumps.plain()
            : Map.of(CashDividend.KEY.name(), CashDividend.plain(dividends)));
  }
}
