package org.cycleplan.internal.queueing.periodic;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.cycleplan.internal.SlotSimulation;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.probability.TailedPmf;
import org.cycleplan.internal.probability.TwoMomentFit;
import org.cycleplan.internal.queueing.cycle.Overtime;

/** The rows of van Eenige's tables, each with its queue. */
public final class ThesisTables {
  /** The figures are a quantile of the sojourn time, or its mean for order 0. */
  public record Row(
      String table, double load, SlotSimulation queue, double order, double exact, double mi) {
    public double figure(PeriodicMethod method) {
      PeriodicModel plain =
          PeriodicModel.plain(
              queue.cycle(),
              queue.on(),
              Arrivals.bernoulli(queue.chance(), Pmf.of(0, queue.sizes()).trim(0)));
      TailedPmf sojourn =
          method
              .solve(
                  new PeriodicModel(
                      plain.subcycles(),
                      queue.continuation(),
                      queue.stock(),
                      new Overtime(0, queue.overtime(), false),
                      false))
              .sojourn();
      return order == 0 ? sojourn.mean() : sojourn.quantile(order);
    }

    public double simulated(long cycles) {
      long[] counts = queue.counts(cycles, 1);
      return order == 0 ? SlotSimulation.mean(counts) : SlotSimulation.quantile(counts, order);
    }
  }

  private ThesisTables() {}

  /** Tables 5.1 to 6.4. */
  public static List<Row> rows() throws IOException {
    CSVFormat format = CSVFormat.DEFAULT.builder().setCommentMarker('#').setHeader().get();
    return CSVParser.parse(
            Files.readString(Path.of("src", "test", "resources", "reference", "thesis-tables.csv")),
            format)
        .stream()
        .map(
            line -> {
              ToIntFunction<String> whole = name -> Integer.parseInt(line.get(name));
              ToDoubleFunction<String> number = name -> Double.parseDouble(line.get(name));
              int phases = whole.applyAsInt("phases");
              double load = number.applyAsDouble("load");
              return new Row(
                  line.get("table"),
                  load,
                  new SlotSimulation(
                      whole.applyAsInt("cycle"),
                      whole.applyAsInt("on"),
                      load * whole.applyAsInt("on") / whole.applyAsInt("cycle") / 3,
                      Pmf.point(phases).toArray(phases + 1),
                      1 - phases / 3.0,
                      whole.applyAsInt("stock"),
                      whole.applyAsInt("overtime")),
                  number.applyAsDouble("quantile"),
                  number.applyAsDouble("exact"),
                  number.applyAsDouble("mi"));
            })
        .toList();
  }

  /** Table 7.1 with fixed slots, which take 24 of the 40 on-slots. It prints no exact figures. */
  public static List<Row> withFixedSlots() {
    Pmf size = TwoMomentFit.of(1, 9).pmf().shift(1);
    SlotSimulation queue =
        new SlotSimulation(80, 40 - 24, 0.075, size.toArray(size.max() + 1), 0, 0, 0);
    return new TreeMap<>(Map.of(0.0, 70.5, 0.7, 77.0, 0.8, 104.0, 0.9, 150.0, 0.95, 197.0))
        .entrySet().stream()
            .map(
                printed ->
                    new Row("7.1", 0.75, queue, printed.getKey(), Double.NaN, printed.getValue()))
            .toList();
  }
}
