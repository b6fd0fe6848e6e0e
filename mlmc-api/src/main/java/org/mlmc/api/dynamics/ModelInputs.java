package org.mlmc.api.dynamics;

import java.util.HashMap;
import java.util.Map;
import org.mlmc.api.capability.Input;
import org.mlmc.api.capability.Inputs;
import org.mlmc.api.internal.Trees;
import org.mlmc.api.process.Curve;
import org.mlmc.api.process.Process;

/** A model's inputs as the tree that a job would write. */
record ModelInputs(Model model, Form form) implements Inputs {
  @Override
  public Map<String, Object> keys() {
    Map<String, Object> tree = Map.of();
    for (String key : form.keys) {
      for (int dot = key.indexOf('.'); dot > 0; dot = key.indexOf('.', dot + 1)) {
        String parent = key.substring(0, dot);
        tree = Trees.with(tree, parent, Trees.find(tree, parent).orElse(Map.of()));
      }
      tree =
          Trees.with(
              tree,
              key,
              model.value(key) instanceof Curve curve ? curve.plain() : model.value(key));
    }
    return tree;
  }

  @Override
  public Process with(Map<String, Object> keys) {
    Map<String, Object> values = new HashMap<>();
    form.keys.forEach(key -> Trees.find(keys, key).ifPresent(value -> values.put(key, value)));
    Trees.numbers("", keys).keySet().stream()
        .map(key -> key.replaceFirst("\\.times\\.\\d+$", ""))
        .map(Curve::keyOf)
        .forEach(key -> values.putIfAbsent(key, 0.0));
    return model.with(values);
  }

  @Override
  public Input input(String key) {
    Input usual = Input.usual(key);
    return usual.role() == Input.Role.LABEL && !form.keys.contains(key)
        ? usual
        : form.role(Curve.keyOf(key))
            .orElse(usual.role() == Input.Role.LABEL ? Input.of(Input.Role.OTHER, 0) : usual);
  }
}
