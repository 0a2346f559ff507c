package org.cycleplan.internal.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.cycleplan.internal.Workbooks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkspaceTest {
  @TempDir Path folder;

  @Test
  void aSideTableThatFailsIsLeftOutWithAWarning() {
    SideWork side = new SideWork();
    assertThat(
            side.<String>table(
                true,
                "The curve",
                () -> {
                  throw new IllegalStateException("slip");
                }))
        .isEmpty();
    assertThat(side.table(true, "The other", () -> List.of("row"))).containsExactly("row");
    assertThat(side.warnings())
        .singleElement()
        .asString()
        .startsWith("The curve is left out")
        .contains("slip");
  }

  @ParameterizedTest
  @ValueSource(strings = {"xlsx", "xls"})
  void aResultIsWrittenFromWhatWasReadThoughTheInputIsSavedAgain(String format) throws IOException {
    Workbooks book =
        new Workbooks(format.equals("xls") ? new HSSFWorkbook() : new XSSFWorkbook())
            .sheet("Products", Workbooks.PRODUCTS_HEADER, "A|10|200|100|150|1.5|150|0|0.95|0.05")
            .sheet("Plan", "Product|Hours|Base stock", "A|40|900");
    Path input = book.save(folder.resolve("in." + format));
    Delivery delivery =
        Workspace.read(input, Optional.empty()).planning(OptionalLong.empty()).evaluate();

    book.sheet("Products", Workbooks.PRODUCTS_HEADER, "Other|3|200|100|150|1.5|150|0|0.95|0.05")
        .save(input);
    delivery.writeWorkbook(folder.resolve("changed.xlsx"), OptionalInt.empty());
    Files.delete(input);
    delivery.writeWorkbook(folder.resolve("deleted.xlsx"), OptionalInt.empty());

    for (String result : List.of("changed.xlsx", "deleted.xlsx")) {
      assertThat(Workbooks.open(folder.resolve(result)).cell("Products!A2").getStringCellValue())
          .isEqualTo("A");
    }
  }
}
