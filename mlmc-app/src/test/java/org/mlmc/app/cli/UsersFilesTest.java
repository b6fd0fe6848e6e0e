package org.mlmc.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Reports and checkpoints harm no file that mlmc did not write. */
@DisabledOnOs(OS.WINDOWS)
class UsersFilesTest {
  private static final String HTML = "<!doctype html>";

  @TempDir Path folder;

  @BeforeEach
  void writeJob() throws IOException {
    write("job.conf", Run.CALL);
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Run price(String option, Path file) {
    return Run.of("price", option, file, folder.resolve("job.conf"));
  }

  @Test
  void aReportReplacesOnlyAReportOrAnEmptyFile() throws IOException {
    Path page = write("own.html", HTML + "<p>Mine");
    assertThat(price("--report", page).err()).contains("is not an mlmc report");
    assertThat(page).hasContent(HTML + "<p>Mine");
    write("own.html", "");
    assertThat(price("--report", page).status()).isZero();
    assertThat(price("--report", page).status()).isZero();
  }

  @Test
  void aReportIsWrittenThroughLinks() throws IOException {
    Path page = folder.resolve("page.html");
    Path link = Files.createSymbolicLink(folder.resolve("link"), page.getFileName());
    price("--report", link);
    assertThat(link).isSymbolicLink();
    assertThat(page).content().startsWith(HTML);
    Path other = Files.createLink(folder.resolve("other"), write("page.html", ""));
    price("--report", other);
    assertThat(page).content().startsWith(HTML);
  }

  @Test
  void aReportIsWrittenIntoAPipeAndACheckpointIsNot() throws Exception {
    Path pipe = folder.resolve("pipe");
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();
    FutureTask<String> read = new FutureTask<>(() -> Files.readString(pipe));
    Thread reader = new Thread(read);
    reader.setDaemon(true);
    reader.start();
    assertThat(price("--report", pipe).status()).isZero();
    assertThat(read.get(20, TimeUnit.SECONDS)).startsWith(HTML);
    assertThat(Files.isRegularFile(pipe)).isFalse();
    assertThat(price("--checkpoint", pipe).err()).contains("must be a plain file");
  }

  @Test
  void aCheckpointLeavesItsNeighboursAlone() throws IOException {
    Path draft = write("run.tmp", "mine");
    Path lock = write("run.lock", "mine");
    assertThat(price("--checkpoint", folder.resolve("run")).status()).isZero();
    assertThat(draft).hasContent("mine");
    assertThat(lock).hasContent("mine");
    Files.createDirectory(folder.resolve("other.lock"));
    assertThat(price("--checkpoint", folder.resolve("other")).status()).isZero();
  }

  @Test
  void whatACrashLeftIsClearedAway() throws IOException {
    Path draft = write(".run.mlmc-draft", "mlmc-check");
    Path lock = write("run.lock", "mlmc-lock\n");
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("run"));
    assertThat(price("--checkpoint", link).status()).isZero();
    assertThat(folder.resolve("run")).content().startsWith("mlmc-checkpoint");
    assertThat(draft).doesNotExist();
    assertThat(lock).doesNotExist();
  }
}
