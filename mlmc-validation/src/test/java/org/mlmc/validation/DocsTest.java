package org.mlmc.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mlmc.api.parameter.Parameter;
import org.mlmc.app.output.Catalogue;

class DocsTest {
  private static final Path DOCS = Path.of("../docs");
  private static final Pattern JAVA = Pattern.compile("```java\\n(.*?)```", Pattern.DOTALL);
  private static final Pattern TYPE = Pattern.compile("public (?:final )?(?:class|record) (\\w+)");

  @Test
  void allJavaInTheDocsCompiles(@TempDir Path folder) throws IOException {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-proc:none",
                "-d",
                folder.toString(),
                "-cp",
                System.getProperty("java.class.path")));
    try (Stream<Path> pages = Files.list(DOCS)) {
      for (Path page : pages.filter(file -> file.toString().endsWith(".md")).toList()) {
        for (Matcher block = JAVA.matcher(Files.readString(page)); block.find(); ) {
          String name = TYPE.matcher(block.group(1)).results().findFirst().orElseThrow().group(1);
          arguments.add(
              Files.writeString(folder.resolve(name + ".java"), block.group(1)).toString());
        }
      }
    }
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, arguments.toArray(new String[0])))
        .isZero();
  }

  @Test
  void theParameterReferenceIsWhatTheFactoriesDeclare() throws IOException {
    Catalogue catalogue = new Catalogue(Jobs.PRICER.registry());
    StringBuilder page =
        new StringBuilder(
            "# Parameters\n\nThis page is generated from the factories: a build that finds it stale writes the right one to\n`mlmc-validation/target/parameters.md`. `mlmc list NAME` shows the same.\n");
    for (Catalogue.Entry entry :
        Stream.concat(catalogue.entries(Catalogue.JOB).stream(), catalogue.entries("").stream())
            .toList()) {
      page.append(
          ("\n## " + entry.kind() + " `" + entry.name() + "`\n\n" + entry.summary() + "\n")
              .replace("##  ", "## "));
      page.append(
          entry.parameters().isEmpty()
              ? ""
              : "\n| Key | Value | If left out | Meaning |\n|---|---|---|---|\n");
      for (Parameter<?> key : entry.parameters()) {
        page.append(
            "| `"
                + key.name()
                + "` | "
                + key.type().description()
                + " | "
                + Catalogue.presence(key)
                + " | "
                + key.meaning()
                + " |\n");
      }
    }
    Files.writeString(Path.of("target/parameters.md"), page);
    assertThat(DOCS.resolve("parameters.md")).hasContent(page.toString());
  }
}
