package org.cycleplan.internal.io.scenario;

import static org.cycleplan.internal.text.Wording.count;
import static org.cycleplan.internal.text.Wording.number;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cycleplan.internal.io.cells.Entry;
import org.cycleplan.internal.plant.Lots;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.plant.Settings;
import org.cycleplan.internal.plant.columns.Column;
import org.cycleplan.internal.text.Wording;

/** Finds the limits that no plan could keep together, and names them with their cells. */
final class Contradictions {
  private final Plant plant;
  private final BiFunction<Integer, Column, Entry> cellOf;
  private final SettingsReader settings;
  private final List<String> found = new ArrayList<>();

  private Contradictions(
      Plant plant, BiFunction<Integer, Column, Entry> cellOf, SettingsReader settings) {
    this.plant = plant;
    this.cellOf = cellOf;
    this.settings = settings;
  }

  static List<String> in(
      Plant plant, BiFunction<Integer, Column, Entry> cellOf, SettingsReader settings) {
    return Stream.concat(
            ofStops(plant, cellOf, settings).stream(),
            IntStream.range(0, plant.size())
                .boxed()
                .flatMap(index -> ofLots(plant, index, cellOf, settings).stream()))
        .toList();
  }

  static List<String> ofStops(
      Plant plant, BiFunction<Integer, Column, Entry> cellOf, SettingsReader settings) {
    Contradictions all = new Contradictions(plant, cellOf, settings);
    all.checkStops();
    return all.found;
  }

  static List<String> ofLots(
      Plant plant, int index, BiFunction<Integer, Column, Entry> cellOf, SettingsReader settings) {
    Contradictions all = new Contradictions(plant, cellOf, settings);
    if (!plant.product(index).lots().isAny() && plant.load(index) > 0) {
      all.checkLots(index);
    }
    return all.found;
  }

  private void checkStops() {
    Settings line = plant.settings();
    Entry every = settings.entry(Column.STOP_EVERY);
    if (Double.isFinite(line.stopEveryDays()) && line.stopHours() == 0) {
      found.add(
          every.place()
              + ": "
              + every.label()
              + " needs the hours of such a stop, as "
              + Column.STOP.header
              + ".");
    } else if (line.longestStopGapHours() <= line.stopHours()) {
      add(
          List.of(every, settings.entry(Column.STOP)),
          "a stop of "
              + number(line.stopHours())
              + " h every "
              + count(line.stopEveryDays(), "day")
              + " leaves no time to make anything.");
    }
  }

  private void checkLots(int index) {
    Product product = plant.product(index);
    Lots lots = product.lots();
    List<Entry> cells =
        Stream.of(Column.BATCH, Column.MIN_LOT)
            .filter(
                column ->
                    column == Column.BATCH
                        ? lots.batch() > 0 && lots.least() != lots.minLot()
                        : lots.minLot() > lots.batch() || lots.least() == lots.minLot())
            .map(column -> cellOf.apply(index, column))
            .toList();
    String lot = "a " + lots.word() + " of " + product.name() + " (" + number(lots.least()) + ")";
    BiConsumer<Entry, String> against =
        (other, what) -> add(Stream.concat(cells.stream(), Stream.of(other)).toList(), lot + what);
    if (product.mostOnHand(0) > product.stocking().maxStock()) {
      against.accept(
          cellOf.apply(index, Column.MAX_STOCK),
          " is more than its Max stock of " + number(product.stocking().maxStock()) + ".");
    }
    double daysToSell =
        7
            * (lots.least() - product.unitsPerWeek() / product.ordersPerWeek())
            / product.unitsPerWeek();
    if (daysToSell > product.stocking().shelfLifeDays()) {
      against.accept(
          cellOf.apply(index, Column.SHELF_LIFE),
          " takes about "
              + count(Math.ceil(daysToSell), "day")
              + " to sell, and its shelf life is "
              + count(product.stocking().shelfLifeDays(), "day")
              + ".");
    }
    double hours = product.lotHours().least() + shortestChangeover(index);
    Settings line = plant.settings();
    double longestCycle =
        Objects.requireNonNullElse(line.longestCycleDays(), Double.POSITIVE_INFINITY)
            * plant.calendar().hoursPerDay();
    double room = Math.min(longestCycle, line.longestStopGapHours()) - line.stopHours();
    if (hours > room + 1e-6 && room > 0) {
      boolean byCycle = longestCycle <= line.longestStopGapHours();
      against.accept(
          settings.entry(byCycle ? Column.LONGEST_CYCLE : Column.STOP_EVERY),
          " takes "
              + number(hours)
              + " h with its changeover, and "
              + (byCycle ? "the longest cycle has " : "between two stops there are ")
              + number(room)
              + " h.");
    }
  }

  private double shortestChangeover(int product) {
    return IntStream.range(plant.settings().stopHours() > 0 ? Run.STOP : 0, plant.size())
        .filter(before -> before != product)
        .mapToDouble(before -> plant.changeoverHours(before, product))
        .min()
        .orElse(0);
  }

  private void add(List<Entry> cells, String what) {
    found.add(
        Wording.list(cells.stream().map(cell -> cell.place() + " (" + cell.label() + ")").toList())
            + " contradict each other: "
            + what);
  }
}
