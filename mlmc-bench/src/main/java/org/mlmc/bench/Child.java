package org.mlmc.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs other processes. */
final class Child {
  /**
   * A heap whose pages are all in place. finmath-lib allocates at every step, and in a virtual
   * machine the first touch of its memory can cost it several times its own work.
   */
  static final List<String> TOUCHED_HEAP = List.of("-Xms2g", "-Xmx2g", "-XX:+AlwaysPreTouch");

  private Child() {}

  /** The lines that a command prints. It fails if the command does. */
  static List<String> run(List<String> command, ProcessBuilder.Redirect errors) {
    try {
      java.lang.Process child = new ProcessBuilder(command).redirectError(errors).start();
      String output = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      if (child.waitFor() != 0) {
        throw new IOException(command + " ended with status " + child.exitValue());
      }
      return output.lines().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  static List<String> run(List<String> command) {
    return run(command, ProcessBuilder.Redirect.INHERIT);
  }

  /** The lines that a main class prints in a fresh JVM. */
  static List<String> java(Class<?> main, List<String> options, String... arguments) {
    return java(System.getProperty("java.class.path"), main, options, arguments);
  }

  static List<String> java(
      String classPath, Class<?> main, List<String> options, String... arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    command.addAll(options);
    command.addAll(List.of("-cp", classPath, main.getName()));
    command.addAll(List.of(arguments));
    return run(command);
  }

  /** The wall time of a command. */
  static double seconds(List<String> command) {
    long start = System.nanoTime();
    run(command);
    return (System.nanoTime() - start) / 1e9;
  }
}
