package org.cycleplan.internal.io.files;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import org.apache.poi.xssf.usermodel.XSSFDrawing;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.jspecify.annotations.Nullable;

/**
 * POI needs half a second to load its schemas for the first whole workbook. A spare core can do
 * that while the input is read or a plan is searched for, which need none of them.
 */
public final class PoiWarmUp {
  private static @Nullable CompletableFuture<Void> done;

  private PoiWarmUp() {}

  public static synchronized void start() {
    if (done == null) {
      done =
          CompletableFuture.runAsync(PoiWarmUp::writeAndReadBack, task -> new Thread(task).start());
    }
  }

  /** Before a workbook is made or loaded: two threads must not set up the schemas at once. */
  public static synchronized void await() {
    if (done != null) {
      done.join();
    }
  }

  private static void writeAndReadBack() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (XSSFWorkbook book = new XSSFWorkbook()) {
      XSSFSheet sheet = book.createSheet();
      sheet.createRow(0).createCell(0).setCellValue("text");
      XSSFDrawing drawing = sheet.createDrawingPatriarch();
      drawing.createChart(drawing.createAnchor(0, 0, 0, 0, 0, 0, 1, 1)).setTitleText("text");
      book.write(bytes);
      new XSSFWorkbook(new ByteArrayInputStream(bytes.toByteArray())).close();
    } catch (IOException impossible) {
      throw new AssertionError("Nothing leaves the memory", impossible);
    }
  }
}
