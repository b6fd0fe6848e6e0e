package org.mlmc.app.output;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Follows links, so that a file is written where its name leads and the link stays. */
public final class Links {
  /** As many as Linux follows. */
  private static final int MOST_LINKS = 40;

  private static final Pattern DESCRIPTOR = Pattern.compile("/(?:dev|proc/\\d+)/fd/\\d+");

  private Links() {}

  /** Where a name leads, whether or not a file is there yet. It stops at an open descriptor. */
  public static Path target(Path name) throws IOException {
    Path path = name.toAbsolutePath();
    for (int links = 0; links <= MOST_LINKS; links++) {
      Path folder = path.getParent();
      path = folder == null ? path : folder.toRealPath().resolve(path.getFileName());
      if (isDescriptor(path) || !Files.isSymbolicLink(path)) {
        return path;
      }
      path = path.resolveSibling(Files.readSymbolicLink(path));
    }
    throw new FileSystemException(name.toString(), null, "too many levels of symbolic links");
  }

  /** Whether a target is a device, a pipe, or a descriptor such as that of /dev/stdout. */
  public static boolean isStream(Path target) {
    return Files.exists(target)
        && !Files.isDirectory(target)
        && (isDescriptor(target) || !Files.isRegularFile(target));
  }

  /** Whether a file has other names, from which a rename would part it. */
  public static boolean isHardLinked(Path file) throws IOException {
    return file.getFileSystem().supportedFileAttributeViews().contains("unix")
        && (Integer) Files.getAttribute(file, "unix:nlink") > 1;
  }

  private static boolean isDescriptor(Path path) {
    return DESCRIPTOR.matcher(path.toString()).matches();
  }

  /** Whether a name leads to a given file. */
  public static boolean isSame(Path target, Path input) {
    try {
      return target.equals(target(input)) || Files.isSameFile(target, target(input));
    } catch (IOException e) {
      return false; // One is missing, and an input is reported when it is read.
    }
  }
}
