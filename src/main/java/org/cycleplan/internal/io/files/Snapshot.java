package org.cycleplan.internal.io.files;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.cycleplan.internal.text.InputException;

/** A workbook's bytes as they were read, which saving the file again does not change. */
public final class Snapshot {
  private final Path path;
  private final byte[] bytes;

  private Snapshot(Path path, byte[] bytes) {
    this.path = path;
    this.bytes = bytes;
  }

  public static Snapshot of(Path path) {
    InputLimits.requireReadable(path, InputLimits.FILE_BYTES);
    if (!Files.isRegularFile(path)) {
      throw new InputException(path + " cannot be read: it is not an ordinary file.");
    }
    try {
      return new Snapshot(path, Files.readAllBytes(path));
    } catch (IOException failure) {
      throw InputLimits.unreadable(path, failure);
    }
  }

  public Path path() {
    return path;
  }

  public InputStream stream() {
    return new ByteArrayInputStream(bytes);
  }

  int size() {
    return bytes.length;
  }

  SeekableByteChannel channel() {
    return new SeekableInMemoryByteChannel(bytes);
  }
}
