package org.cycleplan.internal.io.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.OldFileFormatException;
import org.apache.poi.poifs.filesystem.FileMagic;
import org.cycleplan.internal.text.InputException;

/** An open workbook or CSV file. Its format is told from its content, not its name. */
public record SourceFile(
    Path path, List<SourceSheet> sheets, WorkbookProperties properties, Runnable closer)
    implements AutoCloseable {
  private static final String SAVE_AGAIN =
      " Open it in your spreadsheet program and save it as .xlsx.";

  /** A text file is streamed from the disk, since it can be very long. */
  public static SourceFile open(Path path) {
    InputLimits.requireReadable(path, InputLimits.FILE_BYTES);
    return explaining(
        path,
        () ->
            isText(FileMagic.valueOf(path.toFile()))
                ? CsvFile.open(path)
                : open(Snapshot.of(path)));
  }

  public static SourceFile open(Snapshot snapshot) {
    Path path = snapshot.path();
    return explaining(
        path,
        () -> {
          FileMagic format = FileMagic.valueOf(snapshot.stream());
          return isText(format)
              ? CsvFile.open(path)
              : switch (format) {
                case OOXML -> XlsxFile.open(snapshot);
                case OLE2 -> XlsFile.open(snapshot);
                case BIFF2, BIFF3, BIFF4 -> throw tooOld(path);
                default -> throw otherFormat(path);
              };
        });
  }

  /** Text can start with the two letters that mark a picture. */
  private static boolean isText(FileMagic format) {
    return format == FileMagic.UNKNOWN || format == FileMagic.BMP || format == FileMagic.TIFF;
  }

  private interface Opening {
    SourceFile open() throws IOException;
  }

  private static SourceFile explaining(Path path, Opening opening) {
    try {
      return opening.open();
    } catch (EncryptedDocumentException locked) {
      throw locked(path);
    } catch (OldFileFormatException old) {
      throw tooOld(path);
    } catch (InputException known) {
      throw known;
    } catch (IOException | RuntimeException broken) {
      throw Files.isReadable(path)
          ? damaged(path)
          : new InputException(path + " cannot be read: permission denied.");
    }
  }

  public boolean isCsv() {
    return sheets.size() == 1 && sheets.get(0).delimiter() != 0;
  }

  @Override
  public void close() {
    closer.run();
  }

  static InputException damaged(Path path) {
    return new InputException(path + " is cut off or damaged. Copy or save it again.");
  }

  static InputException locked(Path path) {
    return new InputException(path + " is protected by a password. Save a copy without one.");
  }

  static InputException otherFormat(Path path) {
    return new InputException(
        path
            + " is in a format that cannot be read; .xlsx, .xlsm, .xls and, for orders, .csv can."
            + SAVE_AGAIN);
  }

  private static InputException tooOld(Path path) {
    return new InputException(
        path + " is in the format of Excel 95 or older, which cannot be read." + SAVE_AGAIN);
  }
}
