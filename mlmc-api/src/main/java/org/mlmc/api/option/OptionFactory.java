package org.mlmc.api.option;

import java.util.Map;
import org.mlmc.api.parameter.Factory;
import org.mlmc.api.parameter.Parameter;

/** Makes an {@link Option}, and is the service under which a plugin registers one. */
public abstract class OptionFactory extends Factory<Option> {
  /** Declares the name that jobs give as {@code option.type}, a summary, and the keys. */
  protected OptionFactory(String name, String summary, Parameter<?>... parameters) {
    super(name, summary, parameters);
  }

  /** What becomes of the past dates in one of its keys, under a valuation date. */
  public Fixings.Past pastDates(String key) {
    return Fixings.Past.REFUSED;
  }

  /**
   * The contract that is left after its fixings. It is stated as keys, so that the echoed job needs
   * no history.
   *
   * @param keys its {@code type} and its valid keys, with their defaults and in years
   * @param past at least one
   * @return its keys, or those of another type
   */
  public Map<String, Object> after(Map<String, Object> keys, Fixings past) {
    return keys;
  }
}
