package org.mlmc.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@EnabledOnOs(OS.LINUX)
class LauncherTest {
  @TempDir Path folder;

  /**
   * The launcher starts a script in Java's place, which prints the encoding that Java would get.
   */
  @ParameterizedTest
  @CsvSource({"LANG,xx_XX.UTF-8", "LC_ALL,xx_XX", "LC_TIME,xx_XX.UTF-8", "LANG,POSIX"})
  void javaGetsUtf8UnderALocaleThatIsMissing(String variable, String locale) throws Exception {
    Path java = Files.createDirectory(folder.resolve("bin")).resolve("java");
    Files.writeString(java, "#!/bin/sh\nlocale charmap 2>&1\n").toFile().setExecutable(true);
    ProcessBuilder launcher = new ProcessBuilder("bash", "src/dist/bin/mlmc");
    launcher.environment().keySet().removeIf(name -> name.startsWith("LC_"));
    launcher.environment().put("JAVA_HOME", folder.toString());
    launcher.environment().put("LANG", "C.UTF-8");
    launcher.environment().put(variable, locale);
    assertThat(new String(launcher.start().getInputStream().readAllBytes(), StandardCharsets.UTF_8))
        .isEqualTo("UTF-8\n");
  }
}
