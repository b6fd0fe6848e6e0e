package org.mlmc.api.dynamics;

import org.mlmc.api.expression.Expression;

/**
 * A scheme's step, written once for any {@link Model}. The model compiles it, and derives its
 * adjoint. Keep one instance, by which that work is remembered.
 */
@FunctionalInterface
public interface StepRule {
  /** Euler's step. */
  StepRule EULER =
      (step, c) -> {
        Expression next = step.state(c).plus(step.drift(c).times(step.length()));
        for (int factor = 0; factor < step.factors(); factor++) {
          next = next.plus(step.diffusion(c, factor).times(step.increment(factor)));
        }
        return next;
      };

  /** A component at the end of the step. */
  Expression next(Terms step, int component);

  /** What is known at the start of a step. The model implements this. */
  interface Terms {
    /** The number of Brownian motions. */
    int factors();

    /** The step's length in years. */
    Expression length();

    /** A Brownian motion's move over it. */
    Expression increment(int factor);

    /** A component of the state. */
    Expression state(int component);

    /** Its drift. */
    Expression drift(int component);

    /** Its diffusion along one Brownian motion. */
    Expression diffusion(int component, int factor);

    /**
     * The derivative of a function of the state in the direction in which one Brownian motion moves
     * that.
     */
    Expression along(int factor, Expression function);
  }
}
