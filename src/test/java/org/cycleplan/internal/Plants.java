package org.cycleplan.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cycleplan.internal.plant.Customer;
import org.cycleplan.internal.plant.Demand;
import org.cycleplan.internal.plant.Lots;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.plant.Settings;
import org.cycleplan.internal.plant.Timetable;
import org.cycleplan.internal.plant.WorkCalendar;

/** Plants made up for tests and benchmarks. */
public final class Plants {
  public static final double NONE = Double.POSITIVE_INFINITY;

  /** A plant with a plan for it. */
  public record Planned(Plant plant, Plan plan) {}

  private Plants() {}

  public static Settings settings(double hoursPerDay, Double shortestDays, Double longestDays) {
    return Settings.of(new WorkCalendar(hoursPerDay, 5, LocalTime.of(8, 0), null, Set.of()))
        .with(
            draft -> {
              draft.shortestCycleDays = shortestDays;
              draft.longestCycleDays = longestDays;
            });
  }

  /** A product made to order, with no costs. */
  public static Product product(
      String name, Demand demand, double unitsPerHour, double changeoverHours, double leadDays) {
    return product(
        name, demand, unitsPerHour, new Product.Changeover(changeoverHours, 0, 0), leadDays);
  }

  public static Product product(
      String name,
      Demand demand,
      double unitsPerHour,
      Product.Changeover changeover,
      double leadDays) {
    return new Product(
        name,
        demand,
        unitsPerHour,
        changeover,
        new Product.Promise(leadDays, 0.95, 0),
        new Product.Stocking(0, 0),
        new Product.OvertimeTerms(0, 0, 0),
        1,
        0,
        List.of(),
        null,
        Lots.ANY,
        1);
  }

  /** With days of eight hours, and no limits. */
  public static Plant withOnly(Product product) {
    return new Plant(settings(8, null, null), List.of(product), Map.of());
  }

  /** A stocked plant like the worked examples, with overtime for the first so many products. */
  public static Plant typical(
      long seed, int size, int maxRuns, int withOvertime, Double longestDays) {
    Random random = new Random(seed);
    double[] shares =
        DoubleStream.generate(() -> Math.exp(random.nextGaussian())).limit(size).toArray();
    double load = 0.55 + 0.2 * random.nextDouble();
    double setUp = Math.min(1, 30.0 / size);
    List<Product> products = new ArrayList<>();
    for (double share : shares) {
      double rate = 50 + random.nextInt(250);
      double units = Math.rint(rate * setUp * (0.7 + 1.3 * random.nextDouble()));
      double orders = load * share / Arrays.stream(shares).sum() * 80 * rate / units;
      products.add(
          new Product(
              "P" + (products.size() + 1),
              Demand.of(orders, units, units * (0.3 + 0.9 * random.nextDouble())),
              rate,
              new Product.Changeover(
                  setUp * (0.5 + random.nextInt(20) / 10.0), 0, 80 + random.nextInt(300)),
              new Product.Promise(
                  pick(random, 0, 2, 5, 10), pick(random, 0.9, 0.95, 0.98), pick(random, 0, 50)),
              new Product.Stocking((4 + 10 * random.nextDouble()) / rate, NONE),
              new Product.OvertimeTerms(products.size() < withOvertime ? 2 : 0, 45, 60),
              maxRuns,
              0,
              List.of(),
              null,
              Lots.ANY,
              1));
    }
    return new Plant(settings(16, 3.0, longestDays), products, Map.of());
  }

  /**
   * A plan drawn from a wide range: slow and fast movers, constant, gamma and recorded sizes,
   * uneven runs, loads up to 0.95, and every lever.
   */
  public static Planned wild(long seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    int size = 2 + random.nextInt(4);
    int scale = (int) pick(random, 4, 10, 25, 80);
    List<Run> runs = new ArrayList<>();
    for (int round = 0; round < 3; round++) {
      for (int product = 0; product < size; product++) {
        if (round == 0 || random.nextInt(4) == 0) {
          Collections.addAll(
              runs,
              new Run(product, 3 + random.nextInt(scale)),
              new Run(Run.STOP, 1 + random.nextInt(scale / 2)));
        }
      }
    }
    double cycle = runs.stream().mapToDouble(Run::hours).sum();
    List<Product> products = new ArrayList<>();
    List<Rule> rules = new ArrayList<>();
    for (int index = 0; index < size; index++) {
      int own = index;
      double changeover = pick(random, 0, 0.5, 1, 1.7);
      long count = runs.stream().filter(run -> run.product() == own).count();
      double overtime = pick(random, 0, 0, 1, 4);
      double capacity =
          runs.stream()
                  .filter(run -> run.product() == own)
                  .mapToDouble(run -> run.hours() - changeover)
                  .sum()
              + overtime * count * random.nextDouble();
      double units = 100 * capacity * (0.4 + 0.55 * random.nextDouble());
      double orders = Math.exp(Math.log(0.3) + random.nextDouble() * Math.log(3_000));
      boolean regular = random.nextInt(4) == 0;
      Demand demand = demand(random, Math.max(1, Math.rint((regular ? 0.7 : 1) * units / orders)));
      demand = demand.withRate((regular ? 0.7 : 1) * units / demand.size() * 40 / cycle);
      List<Customer> customers =
          regular
              ? List.of(
                  new Customer(
                      "C",
                      Demand.of(
                          0.25 * units / (2 * demand.size()) * 40 / cycle,
                          2 * demand.size(),
                          pick(random, 0, 0.4) * demand.size()),
                      5,
                      false,
                      true,
                      NONE))
              : List.of();
      double sd = Math.sqrt(orders) * Math.hypot(demand.size(), demand.sizeSd());
      double stock =
          Math.rint(pick(random, 0, 1, 1) * (units / count + 2 * sd) * 1.2 * random.nextDouble());
      stock =
          random.nextInt(3) == 0
              ? Math.rint(stock / demand.size()) * Math.rint(demand.size())
              : stock;
      double leadDays =
          Math.ceil(
              pick(random, stock == 0 ? 1 : 0, 0.3, 1, 2.5) * cycle / 8 * random.nextDouble());
      products.add(
          new Product(
              "P" + (index + 1),
              demand,
              100,
              new Product.Changeover(changeover, changeover * pick(random, 0, 0, 0.3, 1), 100),
              new Product.Promise(leadDays, 0.95, 20),
              new Product.Stocking(0.1, NONE),
              new Product.OvertimeTerms(4, 45, 60),
              3,
              0,
              customers,
              null,
              Lots.ANY,
              1));
      rules.add(
          new Rule(stock, 0, 0, regular && random.nextBoolean() ? Set.of(0) : Set.of())
              .withOvertime(Math.rint(pick(random, 0, 1, 3) * sd * random.nextDouble()), overtime));
    }
    return new Planned(
        new Plant(settings(8, null, null), products, Map.of()), new Plan(runs, rules));
  }

  /** Such a plan, whose products have batches, lots, shelf lives and fill rate targets. */
  public static Planned wildWithLots(long seed) {
    Planned planned = wild(seed);
    Random random = new Random(new SplittableRandom(-seed).nextLong());
    Plant plant = planned.plant();
    List<Timetable> timetables = planned.plan().timetables(plant);
    return new Planned(
        plant.withProducts(
            product -> {
              Timetable runs = timetables.get(plant.products().indexOf(product));
              double room =
                  product.unitsPerHour()
                      * runs.visits().stream()
                          .mapToDouble(run -> run.hours() - run.changeoverHours())
                          .min()
                          .orElseThrow();
              double size = product.demand().size();
              DoubleUnaryOperator typed =
                  units ->
                      units > size && random.nextBoolean()
                          ? Math.floor(2 * units / size) * size / 2
                          : Math.ceil(units);
              double batch =
                  typed.applyAsDouble(
                      room
                          * pick(random, 0, 0, 0, 0.01, 0.1, 0.3, 0.6, 1)
                          * (0.3 + 0.7 * random.nextDouble()));
              Lots batches = new Lots(batch, 0);
              double lot =
                  random.nextInt(6) == 0
                      ? 1
                      : Math.floor(
                          batches.roundedDown(
                              typed.applyAsDouble(
                                  room * pick(random, 0, 0, 0.4, 1) * random.nextDouble())));
              double cycleDays = runs.cycleHours() / plant.calendar().hoursPerWeek() * 7;
              double kept =
                  Math.min(1, batches.roundedDown(room) / room) * pick(random, 1, 1, 0.5, 0.1);
              return product
                  .withDemandTimes(Math.max(0.05, kept))
                  .with(
                      draft -> {
                        draft.lots = new Lots(batch, lot);
                        draft.stocking =
                            new Product.Stocking(
                                0.1,
                                NONE,
                                Math.ceil(
                                    cycleDays
                                        * pick(random, NONE, 1, 3, 8)
                                        * (0.2 + random.nextDouble())));
                        draft.promise =
                            new Product.Promise(draft.promise.leadTimeDays(), 0.95, 20, 0.98);
                      });
            }),
        planned.plan());
  }

  /** A TSPLIB matrix as changeovers, in a fixed cycle where only changeover hours cost. */
  public static Plant travellingSalesman(Path file) throws IOException {
    String text = Files.readString(file);
    double[] entries =
        Pattern.compile("\\d+")
            .matcher(text.substring(text.indexOf("EDGE_WEIGHT_SECTION")))
            .results()
            .mapToDouble(match -> Double.parseDouble(match.group()))
            .toArray();
    int size = (int) Math.sqrt(entries.length);
    Map<Plant.Pair, Double> hours = new HashMap<>();
    IntStream.range(0, size * size)
        .filter(entry -> entry / size != entry % size)
        .forEach(
            entry -> hours.put(new Plant.Pair(entry / size, entry % size), entries[entry] / 100));
    Settings settings = settings(8, 60.0, 60.0).with(draft -> draft.changeoverCostPerHour = 100);
    return new Plant(
        settings,
        IntStream.range(0, size)
            .mapToObj(index -> product("P" + index, Demand.of(1, 1, 0), 100, 0, 120))
            .toList(),
        hours);
  }

  private static Demand demand(Random random, double size) {
    if (random.nextInt(5) == 0) {
      return Demand.recorded(
          DoubleStream.generate(() -> size * pick(random, 1, 1, 1, 2, 2, 4, 1.3, 12))
              .limit(30)
              .toArray(),
          1);
    }
    return Demand.of(1, size, size * pick(random, 0, 0, 0.05, 0.3, 0.7, 1, 2));
  }

  public static double pick(Random random, double... values) {
    return values[random.nextInt(values.length)];
  }
}
