package org.cycleplan.internal.io.files;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import org.cycleplan.internal.text.InputException;

/** Writes a file whole or not at all. */
public final class OutputFile {
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private OutputFile() {}

  /** Refuses, before any work is done, a file that cannot be written or that must be left alone. */
  public static void check(Path file, List<Path> inputs) {
    try {
      for (Path input : inputs) {
        if (Files.exists(file) && Files.exists(input) && Files.isSameFile(file, input)) {
          throw new InputException(
              file + " is an input file, and is never overwritten. Choose another name.");
        }
      }
      if (Files.isDirectory(file)) {
        throw new InputException(file + " cannot be written: it is a folder. Give a file name.");
      }
      if (!Files.isDirectory(folderOf(file))) {
        throw new InputException(
            file + " cannot be written: the folder " + folderOf(file) + " does not exist.");
      }
      if (Files.exists(file)) {
        if (!Files.isRegularFile(file)) {
          throw new InputException(file + " cannot be written: it is not an ordinary file.");
        }
        Files.newOutputStream(file, StandardOpenOption.APPEND).close();
      }
      Files.delete(Files.createFile(draftOf(file)));
    } catch (IOException failure) {
      throw unwritable(file);
    }
  }

  /** The file's name with a label's letters and digits in it, and none of those that are taken. */
  public static Path beside(Path file, String label, Set<Path> taken) {
    String name = String.valueOf(file.getFileName());
    int dot = name.lastIndexOf('.');
    String word = label.replaceAll("[^\\p{L}\\p{N}]+", "-").replaceAll("^-|-$", "");
    String stem = name.substring(0, dot) + "-" + word.substring(0, Math.min(40, word.length()));
    return IntStream.iterate(1, number -> number + 1)
        .mapToObj(
            number ->
                file.resolveSibling(stem + (number == 1 ? "" : "-" + number) + name.substring(dot)))
        .filter(
            path ->
                taken.stream()
                    .noneMatch(other -> other.toString().equalsIgnoreCase(path.toString())))
        .findFirst()
        .orElseThrow();
  }

  public static void requireEnding(Path file, String... endings) {
    if (Arrays.stream(endings).noneMatch(file.toString().toLowerCase(Locale.ROOT)::endsWith)) {
      throw new InputException(
          file + " cannot be written: its name must end in " + String.join(" or ", endings) + ".");
    }
  }

  public static void write(Path file, Content content) {
    Path draft = draftOf(file);
    try {
      try {
        draft.toFile().deleteOnExit();
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft))) {
          content.writeTo(out);
        }
        Files.move(
            draft, file, StandardCopyOption.REPLACE_EXISTING, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException | UncheckedIOException failure) {
      throw unwritable(file);
    }
  }

  /** What a text file holds before it is replaced; nothing if it is absent, unreadable or huge. */
  public static String earlierText(Path file) {
    try {
      return Files.size(file) > InputLimits.JSON_BYTES
          ? ""
          : new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    } catch (IOException absent) {
      return "";
    }
  }

  public static void write(Path file, String text) {
    write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  private static Path draftOf(Path file) {
    return folderOf(file).resolve(".cycleplan-" + UUID.randomUUID() + ".tmp");
  }

  private static Path folderOf(Path file) {
    return Objects.requireNonNullElse(file.toAbsolutePath().getParent(), file);
  }

  private static InputException unwritable(Path file) {
    return new InputException(
        file
            + " cannot be written. Is it open in another program, is the folder read-only, or is"
            + " the disk full?");
  }
}
