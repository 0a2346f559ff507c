package org.cycleplan.internal.io.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cycleplan.internal.Workbooks;
import org.cycleplan.internal.io.orders.OrderOptions;
import org.cycleplan.internal.plant.Lots;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.text.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The columns and settings for batches, lots, shelf life, families, turns and stops. */
class PlantRulesTest {
  private static final String HEADER =
      "Product|Orders per week|Order size|Units per hour|Changeover (h)|Lead time (days)|";

  @TempDir Path folder;

  @Test
  void theRulesAreReadAndAFillRateTargetStandsAlone() throws IOException {
    Plant plant =
        read(products(
                "Batch size|Min lot|Shelf life (days)|Fill rate target|Max cycles between runs",
                "200|300|14|98%|4",
                "0|0|0||"))
            .plant();

    assertThat(plant.product(0).lots()).isEqualTo(new Lots(200, 300));
    assertThat(plant.product(0).promise()).isEqualTo(new Product.Promise(5, 0, 0, 0.98));
    assertThat(plant.product(0).stocking().shelfLifeDays()).isEqualTo(14);
    assertThat(plant.product(0).maxBaseStock()).isZero();
    assertThat(plant.product(0).maxTurnsApart()).isEqualTo(4);
    assertThat(plant.product(1).lots()).isEqualTo(Lots.ANY);
    assertThat(plant.product(1).stocking().perishes()).isFalse();
    assertThat(plant.product(1).promise().onTimeTarget()).isEqualTo(0.95);
  }

  @ParameterizedTest
  @CsvSource({
    "Batch size,25 kg drums",
    "Min lot,n/a",
    "Shelf life (months),6",
    "Fill rate target,100%",
    "Batch sizes,200",
    "Max cycles between runs,ask sales"
  })
  void aColumnOfTheUsersOwnGetsANote(String header, String cell) throws IOException {
    ScenarioFile file = read(products(header, cell, ""));

    assertThat(file.plant()).isEqualTo(read(products("Notes", "", "")).plant());
    assertThat(file.notes()).singleElement().asString().contains("Products!G", "not used");
  }

  @Test
  void aNegativeBatchIsAnErrorAtItsCell() {
    assertThatThrownBy(() -> read(products("Batch size", "-5", "")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Products!G2");
  }

  @Test
  void aProductsOwnEntryWinsOverItsFamilys() throws IOException {
    Plant plant =
        read(products("Family", "Glass", "Glass", "PET", "PET", "")
                .sheet(
                    "Changeovers",
                    "From \\ To|Glass|PET|D",
                    "Glass|0.5|3|4",
                    "PET|x|0.25|",
                    "B|||7"))
            .plant();

    assertThat(plant.changeoverHours(0, 1)).isEqualTo(0.5);
    assertThat(plant.changeoverHours(0, 2)).isEqualTo(3);
    assertThat(plant.changeoverHours(0, 3)).isEqualTo(4);
    assertThat(plant.changeoverHours(1, 3)).isEqualTo(7);
    assertThat(plant.changeoverHours(2, 3)).isEqualTo(0.25);
    assertThat(plant.changeoverHours(0, 4)).isEqualTo(1);
    assertThat(plant.forbids(3, 1)).isTrue();
  }

  @Test
  void aFamilyMayBeNamedAfterItsFirstProduct() throws IOException {
    Plant plant =
        read(products("Family", "A", "A", "C")
                .sheet("Changeovers", "From|To|Hours", "A|A|0.5", "A|C|3"))
            .plant();

    assertThat(plant.changeovers())
        .containsOnly(
            Map.entry(new Plant.Pair(0, 1), 0.5),
            Map.entry(new Plant.Pair(1, 0), 0.5),
            Map.entry(new Plant.Pair(0, 2), 3.0),
            Map.entry(new Plant.Pair(1, 2), 3.0));
  }

  @Test
  void familiesThatOnlyHeadAMatrixOfProductsChangeNothing() throws IOException {
    Plant plant =
        read(products("Family", "Glass", "Glass", "PET")
                .sheet(
                    "Changeovers",
                    "||Glass||PET",
                    "||A|B|C",
                    "Glass|A||2|3",
                    "|B|4||5",
                    "PET|C|6|7|"))
            .plant();

    assertThat(plant.changeovers()).hasSize(6).containsEntry(new Plant.Pair(1, 2), 5.0);
  }

  @Test
  void limitsThatContradictEachOtherAreNamedTogether() throws IOException {
    ScenarioFile file =
        read(
            products(
                    "Batch size|Min lot|Max stock|Shelf life (days)",
                    "|600|500|",
                    "9000|||",
                    "|3000||7",
                    "|1|0|")
                .sheet(
                    "Settings",
                    "Setting|Value",
                    "Longest cycle (days)|10",
                    "Stop at least every (days)|5"));

    assertThatThrownBy(file::requireConsistentLimits)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(
            "Settings!B3: Stop at least every (days) needs the hours",
            "Products!H2 (Min lot) and Products!I2 (Max stock) contradict each other",
            "Products!G3 (Batch size) and Settings!B2 (Longest cycle (days)) contradict each other:"
                + " a batch of B (9,000) takes 91 h",
            "Products!H4 (Min lot) and Products!J4 (Shelf life (days)) contradict each other: a lot"
                + " of C (3,000) takes about 21 days to sell");
    assertThat(file.notes()).hasSize(4);
  }

  @Test
  void aPlanWithoutATurnColumnHasTheTurnsThatItsLimitsAskFor() throws IOException {
    Workbooks book =
        products("Max cycles between runs", "1", "3")
            .sheet("Settings", "Setting|Value", "Longest cycle (days)|5")
            .sheet("Plan", "Product|Hours", "A|10", "B|30", "A|40", "A|40");

    assertThat(read(book).plan().orElseThrow().turns()).isEqualTo(3);
  }

  /** Products A, B and so on, with these further columns. */
  private static Workbooks products(String headers, String... cells) {
    return Workbooks.xlsx()
        .sheet(
            "Products",
            Stream.concat(
                    Stream.of(HEADER + headers),
                    IntStream.range(0, cells.length)
                        .mapToObj(row -> (char) ('A' + row) + "|10|100|100|1|5|" + cells[row]))
                .toArray(String[]::new));
  }

  private ScenarioFile read(Workbooks book) throws IOException {
    return ScenarioFile.read(book.save(folder.resolve("plant.xlsx")), OrderOptions.NONE);
  }
}
