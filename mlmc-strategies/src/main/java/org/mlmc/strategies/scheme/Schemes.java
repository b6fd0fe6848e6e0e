package org.mlmc.strategies.scheme;

import org.mlmc.api.parameter.Arguments;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.api.parameter.Types;
import org.mlmc.api.scheme.Scheme;
import org.mlmc.api.scheme.SchemeFactory;

/** The generic schemes. */
public final class Schemes {
  private Schemes() {}

  /** The process's own exact transition. */
  public static Scheme exact() {
    return new Exact();
  }

  /** Euler-Maruyama: strong order 1/2, weak order 1. */
  public static Scheme euler() {
    return new Euler();
  }

  /** Milstein, for one factor or commutative noise: strong order 1, weak order 1. */
  public static Scheme milstein() {
    return new Milstein(false, false);
  }

  /** Milstein for two factors whose noise does not commute, with their Levy area simulated. */
  public static Scheme milsteinWithLevyAreas() {
    return new Milstein(false, true);
  }

  /** Milstein without Levy areas, with an antithetic twin on each fine path. */
  public static Scheme gilesSzpruch() {
    return new Milstein(true, false);
  }

  /** The splitting of Ninomiya and Victoir: weak order 2, for a process that gives its flows. */
  public static Scheme ninomiyaVictoir() {
    return new NinomiyaVictoir();
  }

  /** Registers {@code exact}. */
  public static final class ExactFactory extends SchemeFactory {
    /** For the service loader. */
    public ExactFactory() {
      super("exact", "The process's own transition law, with no error from the step.");
    }

    @Override
    public Scheme create(Arguments arguments) {
      return exact();
    }
  }

  /** Registers {@code euler}. */
  public static final class EulerFactory extends SchemeFactory {
    /** For the service loader. */
    public EulerFactory() {
      super("euler", "Euler-Maruyama, for any process; full truncation for a square-root factor.");
    }

    @Override
    public Scheme create(Arguments arguments) {
      return euler();
    }
  }

  /** Registers {@code milstein}. */
  public static final class MilsteinFactory extends SchemeFactory {
    private static final Parameter<Boolean> LEVY_AREAS =
        Parameter.of(
                "levy-areas",
                Types.flag(),
                "Whether to simulate the Levy area, for two factors whose noise does not commute; false if left out.")
            .optional();

    /** For the service loader. */
    public MilsteinFactory() {
      super("milstein", "Milstein's scheme, for one factor or commutative noise.", LEVY_AREAS);
    }

    @Override
    public Scheme create(Arguments arguments) {
      return arguments.find(LEVY_AREAS).orElse(false) ? milsteinWithLevyAreas() : milstein();
    }
  }

  /** Registers {@code giles-szpruch}. */
  public static final class GilesSzpruchFactory extends SchemeFactory {
    /** For the service loader. */
    public GilesSzpruchFactory() {
      super(
          "giles-szpruch",
          "Milstein without Levy areas and with an antithetic twin, for any process.");
    }

    @Override
    public Scheme create(Arguments arguments) {
      return gilesSzpruch();
    }
  }

  /** Registers {@code ninomiya-victoir}. */
  public static final class NinomiyaVictoirFactory extends SchemeFactory {
    /** For the service loader. */
    public NinomiyaVictoirFactory() {
      super("ninomiya-victoir", "A splitting of weak order 2, for a process that gives its flows.");
    }

    @Override
    public Scheme create(Arguments arguments) {
      return ninomiyaVictoir();
    }
  }
}
