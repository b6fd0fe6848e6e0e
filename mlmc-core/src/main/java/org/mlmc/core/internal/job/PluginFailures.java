package org.mlmc.core.internal.job;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.mlmc.api.parameter.InvalidJobException;
import org.mlmc.core.Kind;
import org.mlmc.core.PluginException;
import org.mlmc.core.internal.layout.NoSuchAssetException;
import org.mlmc.core.internal.path.CoupledPaths;
import org.mlmc.core.internal.term.Kernel;
import org.mlmc.core.internal.term.NotANumberException;

/** Traces a failure to the component whose code it came from. */
public record PluginFailures(List<Component<?>> components) {
  private static final String PATHS = CoupledPaths.class.getPackageName() + ".";

  /** Does some work, and turns what a component throws into a failure that names it. */
  public <T> T guard(Supplier<T> work) {
    try {
      return work.get();
    } catch (InvalidJobException | PluginException e) {
      throw e;
    } catch (NotANumberException e) {
      List<Kind<?>> suspects =
          e.isInState() ? List.of(Kind.PROCESS, Kind.SCHEME) : List.of(Kind.OPTION, Kind.PROCESS);
      String who =
          suspects.stream()
              .flatMap(kind -> of(kind).stream())
              .map(Component::toString)
              .collect(Collectors.joining(" with "));
      throw new PluginException(who + " gave " + e.getMessage() + " for a path", e);
    } catch (NoSuchAssetException e) {
      throw new PluginException(of(Kind.OPTION).orElseThrow(() -> e) + " " + e.getMessage(), e);
    } catch (RuntimeException | LinkageError | StackOverflowError | AssertionError e) {
      Optional<Component<?>> culprit = culprit(e);
      if (culprit.isEmpty()) {
        throw e;
      }
      throw new PluginException(culprit.get() + " failed: " + e + LoadFailure.advice(e), e);
    }
  }

  /** The component whose code is nearest the top of the stack. */
  private Optional<Component<?>> culprit(Throwable failure) {
    for (StackTraceElement frame : failure.getStackTrace()) {
      String thrower = outermost(frame.getClassName());
      Optional<Component<?>> found =
          components.stream()
              .filter(c -> isIn(c.value(), thrower))
              .findFirst()
              .or(() -> components.stream().filter(c -> isIn(c.author(), thrower)).findFirst());
      if (found.isPresent()) {
        return found;
      }

      if (thrower.equals(PATHS + "Mover")) {
        return of(Kind.SCHEME); // A helper class of the scheme's, or of its process.
      }
      if (thrower.equals(PATHS + "Walk")) {
        return of(Kind.OPTION); // Beside its mover, a walk calls only trackers and payoffs.
      }
      if (thrower.equals(Kernel.class.getPackageName() + ".LevelKernel")) {
        break; // Below this is the estimator, which only asked for the samples.
      }
    }
    return Optional.empty();
  }

  private Optional<Component<?>> of(Kind<?> kind) {
    return components.stream().filter(component -> component.kind().equals(kind)).findFirst();
  }

  private static boolean isIn(Object object, String outermostClass) {
    return outermost(object.getClass().getName()).equals(outermostClass);
  }

  private static String outermost(String className) {
    int nested = className.indexOf('$');
    return nested < 0 ? className : className.substring(0, nested);
  }
}
