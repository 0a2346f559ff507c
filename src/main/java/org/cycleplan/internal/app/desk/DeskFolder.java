package org.cycleplan.internal.app.desk;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.input.BoundedInputStream;
import org.cycleplan.internal.io.files.InputLimits;
import org.cycleplan.internal.text.InputException;

/**
 * The temporary folder in which all files of the page lie, each in a numbered folder of its own.
 */
final class DeskFolder {
  private static final int LONGEST_NAME = 60;

  private final Path root;
  private int made;

  DeskFolder() {
    try {
      root = Files.createTempDirectory("cycleplan");
    } catch (IOException failure) {
      throw new InputException("No temporary folder can be made: " + failure.getMessage());
    }
  }

  /** A place for a new file. The label gives it its name, and is never followed as a path. */
  synchronized Path fresh(String label) {
    String plain =
        label
            .replaceAll("(?s).*[/\\\\]", "")
            .replaceAll("[^\\p{L}\\p{N} _.,()+&-]", "_")
            .replaceAll("^[. ]+|[. ]+$", "");
    String name =
        plain.isEmpty() ? "file" : plain.substring(Math.max(0, plain.length() - LONGEST_NAME));
    try {
      Path folder = Files.createDirectory(root.resolve(Integer.toString(++made)));
      try {
        return folder.resolve(name);
      } catch (InvalidPathException otherLetters) {
        return folder.resolve(name.replaceAll("[^ -~]", "_"));
      }
    } catch (IOException failure) {
      throw new InputException("The temporary folder cannot be written. Is the disk full?");
    }
  }

  Path store(String label, InputStream content) {
    Path file = fresh(label);
    try (InputStream bounded =
        BoundedInputStream.builder()
            .setInputStream(content)
            .setMaxCount(InputLimits.FILE_BYTES + 1)
            .get()) {
      Files.copy(bounded, file);
    } catch (IOException failure) {
      throw new InputException(file + " did not arrive whole. Is the disk full?");
    }
    InputLimits.requireReadable(file, InputLimits.FILE_BYTES);
    return file;
  }

  /** Messages name files by their paths, which here mean nothing to the planner. */
  String withoutPaths(String message) {
    return message.replaceAll(Pattern.quote(root.toString()) + "[/\\\\]\\d+[/\\\\]", "");
  }

  /** Deletes all other files. */
  synchronized void keepOnly(Set<Path> files) {
    Set<Path> kept = files.stream().map(Path::getParent).collect(Collectors.toSet());
    for (File folder : Objects.requireNonNullElse(root.toFile().listFiles(), new File[0])) {
      if (!kept.contains(folder.toPath())) {
        FileUtils.deleteQuietly(folder);
      }
    }
  }

  /** Deletes the folder, unless it has these to keep. */
  void close(Set<Path> files) {
    keepOnly(files);
    if (files.isEmpty()) {
      FileUtils.deleteQuietly(root.toFile());
    }
  }
}
