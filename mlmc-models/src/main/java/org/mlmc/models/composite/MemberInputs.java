package org.mlmc.models.composite;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mlmc.api.capability.Input;
import org.mlmc.api.capability.Inputs;
import org.mlmc.api.internal.Trees;
import org.mlmc.api.process.Process;
import org.mlmc.models.distribution.Correlation;
import org.mlmc.models.market.Market;

/**
 * The inputs of a {@link MultiAsset}: its rate, its members' other keys, and its correlation. A
 * neighbour keeps the members that do not change, and a near root of the correlation.
 */
record MemberInputs(List<Member> members, Correlation correlation) implements Inputs {
  private static final String ASSETS = "assets";
  private static final String RATE = Market.RATE.name();

  @Override
  public Map<String, Object> keys() {
    Map<String, Object> keys = new LinkedHashMap<>();
    List<Map<String, Object>> assets = new ArrayList<>();
    for (Member member : members) {
      Map<String, Object> own = new LinkedHashMap<>(member.inputs().orElseThrow().keys());
      Optional.ofNullable(own.remove(RATE)).ifPresent(rate -> keys.putIfAbsent(RATE, rate));
      assets.add(own);
    }
    keys.put(ASSETS, assets);
    keys.put(Correlation.KEY.name(), correlation.rows());
    return keys;
  }

  @Override
  public Process with(Map<String, Object> keys) {
    List<Member> moved = new ArrayList<>();
    for (Member member : members) {
      Map<String, Object> before = member.inputs().orElseThrow().keys();
      Map<String, Object> own =
          Trees.with(
              (Map<?, ?>) Trees.find(keys, ASSETS + "." + moved.size()).orElseThrow(),
              RATE,
              keys.getOrDefault(RATE, 0.0));
      own.keySet()
          .removeIf(key -> key.equals("type") || (key.equals(RATE) && !before.containsKey(RATE)));
      moved.add(own.equals(before) ? member : member.with(own));
    }
    return MultiAsset.made(
        moved,
        correlation.towards(
            Correlation.of(
                Correlation.KEY.check(keys.getOrDefault(Correlation.KEY.name(), List.of())),
                moved.size())));
  }

  @Override
  public Input input(String key) {
    Input usual = Input.usual(key);
    String prefix = ASSETS + "." + usual.asset() + ".";
    return key.startsWith(prefix) && usual.asset() < members.size()
        ? Input.of(
            members
                .get(usual.asset())
                .inputs()
                .orElseThrow()
                .input(key.substring(prefix.length()))
                .role(),
            usual.asset())
        : usual;
  }

  @Override
  public boolean makesNeighbours() {
    return true;
  }
}
