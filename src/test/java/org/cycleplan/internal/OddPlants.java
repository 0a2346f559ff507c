package org.cycleplan.internal;

import static org.cycleplan.internal.Plants.pick;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.cycleplan.internal.plant.Customer;
import org.cycleplan.internal.plant.Demand;
import org.cycleplan.internal.plant.Lots;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Settings;

/**
 * Small plants with the oddities of real ones: idle products, overload, stops, slots, tight limits.
 */
public final class OddPlants {
  private OddPlants() {}

  public static Plant of(long seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    int size = 1 + random.nextInt(4);
    double hoursPerDay = pick(random, 8, 8, 16, 24);
    double load = pick(random, 0.3, 0.5, 0.6, 0.7, 0.8, 0.85, 1.15);
    double[] shares =
        IntStream.range(0, size)
            .mapToDouble(
                index -> index > 0 && random.nextInt(8) == 0 ? 0 : 0.2 + random.nextDouble())
            .toArray();
    int maxRuns = (int) pick(random, 1, 1, 2, 3);
    List<Product> products = new ArrayList<>();
    for (double share : shares) {
      products.add(
          product(
              random,
              "P" + products.size(),
              load * share / Arrays.stream(shares).sum() * 5 * hoursPerDay,
              maxRuns));
    }
    double unitsPerWeek = products.stream().mapToDouble(Product::unitsPerWeek).sum();
    Settings settings =
        Plants.settings(hoursPerDay, null, null)
            .with(
                draft -> {
                  draft.stepHours = pick(random, 0.5, 1, 1, 2);
                  draft.cycleStepDays = pick(random, 1, 1, 1, 5);
                  switch (random.nextInt(6)) {
                    case 0 ->
                        draft.shortestCycleDays = draft.longestCycleDays = pick(random, 5, 10, 20);
                    case 1 -> draft.longestCycleDays = pick(random, 5, 10);
                    case 2 -> draft.shortestCycleDays = pick(random, 10, 20);
                    default -> {}
                  }
                  draft.stopHours = pick(random, 0, 0, 0, 1, 3);
                  draft.changeoverCostPerHour = pick(random, 0, 0, 50);
                  draft.maxOvertimeHoursPerWeek = pick(random, Plants.NONE, Plants.NONE, 0.2, 1);
                  draft.maxTotalStock =
                      Math.rint(pick(random, Plants.NONE, Plants.NONE, 1.5, 2.5) * unitsPerWeek);
                });
    Map<Plant.Pair, Double> changeovers = new HashMap<>();
    for (int pair = random.nextInt(3) == 0 ? 0 : size * size; pair < size * size; pair++) {
      if (pair / size != pair % size) {
        changeovers.put(
            new Plant.Pair(pair / size, pair % size), pick(random, 0.5, 1, 1, 2, 4, Plants.NONE));
      }
    }
    return new Plant(settings, products, changeovers);
  }

  /** Such a plant, with batches, lots, shelf lives, fill rates, turns and frequent stops. */
  public static Plant withRules(long seed) {
    Random random = new Random(new SplittableRandom(-seed).nextLong());
    Plant plant = of(seed);
    boolean turns = random.nextInt(3) == 0;
    return plant
        .withProducts(
            product ->
                product.with(
                    draft -> {
                      draft.lots =
                          new Lots(pick(random, 0, 0, 150, 400), pick(random, 0, 0, 1, 600));
                      draft.stocking =
                          new Product.Stocking(
                              draft.stocking.holdingCost(),
                              draft.stocking.maxStock() + draft.lots.least(),
                              pick(random, Plants.NONE, Plants.NONE, 30, 60));
                      draft.promise =
                          new Product.Promise(
                              draft.promise.leadTimeDays(),
                              draft.promise.onTimeTarget(),
                              draft.promise.latenessCost(),
                              pick(random, 0, 0, 0.97));
                      draft.maxTurnsApart = turns ? (int) pick(random, 1, 2, 3, 4) : 1;
                    }))
        .withSettings(draft -> draft.stopEveryDays = pick(random, Plants.NONE, 3, 5));
  }

  /** The plant with each of its limits loosened in turn, by name. */
  public static Map<String, Plant> loosened(Plant plant) {
    Map<String, Plant> plants = new TreeMap<>();
    plants.put("shortest cycle", plant.withSettings(draft -> draft.shortestCycleDays = null));
    plants.put(
        "longest cycle",
        plant.withSettings(
            draft ->
                draft.longestCycleDays =
                    draft.longestCycleDays == null
                        ? null
                        : Double.valueOf(2 * draft.longestCycleDays)));
    plants.put("cycle step", plant.withSettings(draft -> draft.cycleStepDays = 1.0));
    plants.put("planning step", plant.withSettings(draft -> draft.stepHours = 0.5));
    plants.put("total stock", plant.withSettings(draft -> draft.maxTotalStock *= 1.25));
    plants.put("weekly overtime", plant.withSettings(draft -> draft.maxOvertimeHoursPerWeek *= 2));
    plants.put("runs", plant.withProducts(product -> product.with(draft -> draft.maxRuns++)));
    plants.put(
        "min run", plant.withProducts(product -> product.with(draft -> draft.minRunHours /= 2)));
    plants.put(
        "stock",
        plant.withProducts(product -> product.withMaxStock(1.25 * product.stocking().maxStock())));
    plants.put(
        "overtime",
        plant.withProducts(
            product ->
                product.with(
                    draft ->
                        draft.overtime =
                            new Product.OvertimeTerms(
                                2 * draft.overtime.maxHoursPerRun(),
                                draft.overtime.costPerHour(),
                                draft.overtime.callOutCost()))));
    plants.put(
        "deliveries",
        plant.withProducts(product -> product.withCustomers(Customer::withoutDeliveryLimit)));
    plants.put(
        "slots", plant.withProducts(product -> product.withCustomers(Customer::freeToChange)));
    plants.values().removeIf(plant::equals);
    return plants;
  }

  /** The same plant, with its rows in reverse. */
  public static Plant reversed(Plant plant) {
    int last = plant.size() - 1;
    Map<Plant.Pair, Double> changeovers = new HashMap<>();
    plant
        .changeovers()
        .forEach(
            (pair, hours) ->
                changeovers.put(new Plant.Pair(last - pair.before(), last - pair.after()), hours));
    return new Plant(
        plant.settings(),
        IntStream.rangeClosed(0, last).mapToObj(row -> plant.product(last - row)).toList(),
        changeovers);
  }

  private static Product product(Random random, String name, double hoursPerWeek, int maxRuns) {
    double size = pick(random, 50, 100, 200);
    boolean regular = random.nextInt(3) == 0;
    double orders = hoursPerWeek * 100 / size;
    boolean hasSlot = random.nextBoolean();
    return new Product(
        name,
        Demand.of((regular ? 0.8 : 1) * orders, size, size * pick(random, 0, 0.4, 0.4, 0.8)),
        100,
        new Product.Changeover(pick(random, 0.5, 1, 2), 0, pick(random, 50, 150, 400)),
        new Product.Promise(
            pick(random, 0, 2, 5, 10), pick(random, 0.9, 0.95, 0.98), pick(random, 0, 0, 30)),
        new Product.Stocking(
            pick(random, 0.05, 0.1, 0.2),
            Math.rint(
                pick(random, Plants.NONE, Plants.NONE, Plants.NONE, 2, 3)
                    * (size + 100 * hoursPerWeek))),
        new Product.OvertimeTerms(pick(random, 0, 0, 2, 4), 50, pick(random, 0, 40)),
        maxRuns,
        pick(random, 0, 0, 0, 4, 10),
        regular
            ? List.of(
                new Customer(
                    "K",
                    Demand.of(0.2 * orders, size, size * pick(random, 0, 0.2)),
                    pick(random, 0, 5),
                    hasSlot,
                    !hasSlot || random.nextBoolean(),
                    pick(random, Plants.NONE, 5, 10)))
            : List.of(),
        null,
        Lots.ANY,
        1);
  }
}
