package org.cycleplan.internal.benchmark;

import static org.cycleplan.internal.Plants.pick;
import static org.cycleplan.internal.Workbooks.cells;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.cycleplan.internal.Workbooks;
import org.cycleplan.internal.plant.Lots;

/** Workbooks of a product whose one order is 2 to 40 cycles of work. */
final class HugeProducts {
  static final int FIRST_SEED = 600_001;

  private static final double UNITS_PER_HOUR = 100;

  private HugeProducts() {}

  static Workbooks random(long seed, boolean withLots) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    double changeover = pick(random, 0.5, 1, 1.7);
    int count = (int) pick(random, 1, 1, 2, 3);
    double[] runs = random.doubles(count).map(x -> Math.rint(3 * Math.pow(30, x))).toArray();
    double[] stops = random.doubles(count).map(x -> Math.rint(Math.pow(300, x))).toArray();
    double cycleDays = (Arrays.stream(runs).sum() + Arrays.stream(stops).sum()) / 8;
    double[] rooms = Arrays.stream(runs).map(run -> UNITS_PER_HOUR * (run - changeover)).toArray();
    Lots lots = withLots ? lots(random, Arrays.stream(rooms).min().orElseThrow()) : Lots.ANY;
    double cycles = pick(random, 2, 3, 5, 10, 20, 40);
    double capacity = Arrays.stream(rooms).map(lots::roundedDown).sum();
    double size = Math.rint(cycles * capacity * random.nextDouble(0.9, 1.1));
    Map<Integer, Integer> recorded = recordedSizes(random, size);
    double stock = pick(random, 0, 0, 1, 2, 3.5) * size;
    double overtime = pick(random, 0, 0, 1, 2, 4);
    double trigger = overtime == 0 ? 0 : pick(random, 0, 1, 3, 5, 20, 100) * size;
    double needsOvertime = 1 + 0.3 * count * lots.roundedDown(UNITS_PER_HOUR * overtime) / capacity;
    double load = pick(random, 0.4, 0.6, 0.8, 0.9, needsOvertime > 1 ? needsOvertime : 0.9);
    List<String> plan = new ArrayList<>();
    for (int run = 0; run < count; run++) {
      plan.add(run == 0 ? cells("A", runs[run], stock, trigger, overtime) : cells("A", runs[run]));
      plan.add(cells("Stop", stops[run]));
    }
    double mean = recorded.isEmpty() ? size : mean(recorded);
    Workbooks workbook =
        workbook(
            cells(
                "A",
                load * capacity / mean * 5 / cycleDays,
                recorded.isEmpty() ? size : "",
                recorded.isEmpty() ? size * pick(random, 0, 0.1, 0.3, 0.5, 1, 2) : "",
                UNITS_PER_HOUR,
                changeover,
                100,
                Math.ceil(pick(random, stock == 0 ? 1 : 0, 0.5, 2, 4) * cycles * cycleDays),
                0.95,
                0.1,
                overtime,
                changeover * pick(random, 0, 0, 0.3, 1),
                count,
                lots.batch() > 0 ? lots.batch() : "",
                lots.minLot() > 0 ? lots.minLot() : "",
                withLots && random.nextInt(3) == 0 ? Math.ceil(4 * cycles * cycleDays) : ""),
            plan);
    return recorded.isEmpty() ? workbook : workbook.sheet("Orders", orders(recorded));
  }

  /** The orders of each size: none for half of the products, and else of five sizes or forty. */
  private static Map<Integer, Integer> recordedSizes(Random random, double size) {
    Map<Integer, Integer> counts = new TreeMap<>();
    int kind = random.nextInt(4);
    if (kind == 0) {
      for (double times : new double[] {0.3, 0.6, 1, 1.3, 3}) {
        counts.put((int) Math.round(times * size), 2 + random.nextInt(14));
      }
    }
    double spread = pick(random, 0.2, 0.6, 1);
    for (int order = 0; kind == 1 && order < 40; order++) {
      double times = Math.exp(spread * random.nextGaussian() - spread * spread / 2);
      counts.merge((int) Math.ceil(times * size), 1, Integer::sum);
    }
    return counts;
  }

  private static double mean(Map<Integer, Integer> countsBySize) {
    return countsBySize.entrySet().stream()
            .mapToDouble(each -> (double) each.getKey() * each.getValue())
            .sum()
        / countsBySize.values().stream().mapToInt(Integer::intValue).sum();
  }

  static Workbooks workbook(String product, List<String> steps) {
    List<String> plan = new ArrayList<>(steps);
    plan.add(0, "Product|Hours|Base stock|Overtime trigger|Overtime (h)");
    return Workbooks.xlsx()
        .sheet("Settings", "Setting|Value", "Working hours per day|8")
        .sheet(
            "Products",
            Workbooks.PRODUCTS_HEADER
                + "|Max overtime per run (h)|Changeover SD (h)|Max runs|Batch size|Min lot|Shelf"
                + " life (days)",
            product)
        .sheet("Plan", plan.toArray(String[]::new));
  }

  private static Lots lots(Random random, double room) {
    double batch =
        Math.ceil(room * pick(random, 0, 0, 0.01, 0.1, 0.3, 0.6) * random.nextDouble(0.3, 1));
    double lot =
        new Lots(batch, 0)
            .roundedDown(Math.floor(room * pick(random, 0, 0.4, 1) * random.nextDouble()));
    return new Lots(batch, batch + lot == 0 ? pick(random, 1, 50) : lot);
  }

  static String[] orders(Map<Integer, Integer> countsBySize) {
    List<String> rows = new ArrayList<>(List.of("Date|Product|Quantity"));
    new TreeMap<>(countsBySize)
        .forEach(
            (size, count) -> {
              for (int order = 0; order < count; order++) {
                rows.add(cells(LocalDate.of(2020, 1, 6).plusWeeks(5L * rows.size()), "A", size));
              }
            });
    return rows.toArray(String[]::new);
  }
}
