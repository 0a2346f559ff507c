package org.cycleplan.internal.io.files;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.cycleplan.internal.text.InputException;

/** How large input may be. Each limit is far above real use, and fits a 512 MB heap. */
public final class InputLimits {
  public static final long MEGABYTE = 1 << 20;
  public static final long FILE_BYTES = 300 * MEGABYTE;
  public static final long XLS_BYTES = 30 * MEGABYTE;
  public static final long UNPACKED_BYTES = 1_024 * MEGABYTE;
  public static final long SHARED_TEXT_BYTES = 100 * MEGABYTE;

  /** The most XML that is loaded whole, to calculate formulas or to add a result to a workbook. */
  public static final long EDITABLE_BYTES = 12 * MEGABYTE;

  public static final long JSON_BYTES = 30 * MEGABYTE;
  public static final int JSON_DEPTH = 50;
  public static final int JSON_TOKENS = 4_000_000;
  public static final int ORDER_LINES = 3_000_000;
  public static final int TABLE_ROWS = 20_000;
  public static final int TABLE_CELLS = 3_000_000;
  public static final int PRODUCTS = 1_000;

  private InputLimits() {}

  /** Refuses a file that is missing, empty or too large. */
  public static void requireReadable(Path file, long mostBytes) {
    try {
      if (Files.isDirectory(file)) {
        throw new InputException(file + " is a folder, not a file.");
      }
      long size = Files.size(file);
      if (size == 0 && Files.isRegularFile(file)) {
        throw new InputException(file + " is empty.");
      }
      requireAtMost(file + " is too large", size, mostBytes);
    } catch (NoSuchFileException missing) {
      throw new InputException(file + " does not exist.");
    } catch (IOException failure) {
      throw unreadable(file, failure);
    }
  }

  static void requireAtMost(String what, long bytes, long mostBytes) {
    if (bytes > mostBytes) {
      throw new InputException(
          what
              + ": "
              + bytes / MEGABYTE
              + " MB, where the limit is "
              + mostBytes / MEGABYTE
              + " MB.");
    }
  }

  public static InputException unreadable(Path file, IOException failure) {
    return new InputException(
        file
            + " cannot be read: "
            + (failure instanceof AccessDeniedException
                ? "permission denied"
                : failure.getMessage())
            + ".");
  }
}
