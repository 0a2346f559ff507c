package org.cycleplan.internal.operate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cycleplan.internal.figures.CycleProspect;
import org.cycleplan.internal.figures.LoadedCycle;
import org.cycleplan.internal.figures.WorkOrder;
import org.cycleplan.internal.plant.GammaAmount;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.StockState;
import org.cycleplan.internal.plant.Timetable;
import org.cycleplan.internal.plant.Today;
import org.cycleplan.internal.plant.Visit;
import org.cycleplan.internal.plant.WorkClock;

/**
 * Today's open orders: as each product's queue sees them, and back again with their ready dates.
 */
final class OpenBook {
  /** An order that takes longer than this has no ready date. */
  private static final int NEVER_WEEKS = 52 * 20;

  private final Plant plant;
  private final Plan plan;
  private final Today today;
  private final WorkClock clock;

  /**
   * For each product, the places in today's list of the orders that queue, the earliest due first.
   */
  private final List<List<Integer>> queued;

  /** Likewise, those that are part of a fixed slot's work, which has its own hours. */
  private final List<List<Integer>> inSlots;

  OpenBook(Plant plant, Plan plan, double phaseHours, Today today) {
    this.plant = plant;
    this.plan = plan;
    this.today = today;
    clock = new WorkClock(plant.calendar(), today.date());
    queued = Stream.<List<Integer>>generate(ArrayList::new).limit(plant.size()).toList();
    inSlots = Stream.<List<Integer>>generate(ArrayList::new).limit(plant.size()).toList();
    List<Timetable> timetables = plan.timetables(plant);
    double[] slotUnits =
        IntStream.range(0, plant.size())
            .mapToDouble(
                index -> {
                  GammaAmount work =
                      timetables
                          .get(index)
                          .fixedWork(
                              plant.product(index),
                              plan.rules().get(index).fixedSlots(),
                              plant.calendar());
                  return plant.product(index).unitsPerHour() * (work.mean() + 2 * work.sd());
                })
            .toArray();
    IntStream.range(0, today.openOrders().size())
        .boxed()
        .sorted(Comparator.comparing(place -> today.openOrders().get(place).due()))
        .forEach(
            place -> {
              Today.OpenOrder order = today.openOrders().get(place);
              double runEnd =
                  timetables.get(order.product()).visits().stream()
                      .mapToDouble(
                          visit ->
                              visit.end()
                                  - phaseHours
                                  + (visit.end() > phaseHours ? 0 : plan.cycleHours()))
                      .min()
                      .orElse(Double.POSITIVE_INFINITY);
              boolean inSlot =
                  hasSlot(order)
                      && order.units() <= slotUnits[order.product()] + 1e-6
                      && runEnd <= dueHour(order);
              slotUnits[order.product()] -= inSlot ? order.units() : 0;
              (inSlot ? inSlots : queued).get(order.product()).add(place);
            });
  }

  /** A negative stock is owed before any order. */
  List<StockState> stocks() {
    return IntStream.range(0, plant.size())
        .mapToObj(
            product -> {
              double onHand = today.onHand().get(product);
              List<StockState.Owed> owed =
                  queued.get(product).stream()
                      .map(today.openOrders()::get)
                      .map(order -> new StockState.Owed(order.units(), dueHour(order)))
                      .collect(Collectors.toCollection(ArrayList::new));
              if (onHand < 0) {
                owed.add(0, new StockState.Owed(-onHand, 0));
              }
              return new StockState(Math.max(0, onHand), owed);
            })
        .toList();
  }

  /** As today's list has them. */
  List<WorkOrder.Readiness> readiness(LoadedCycle cycle, List<CycleProspect> prospects) {
    Map<Integer, WorkOrder.Readiness> byPlace = new TreeMap<>();
    List<Integer> later = new ArrayList<>();
    for (int product = 0; product < plant.size(); product++) {
      Iterator<CycleProspect.Filled> filled =
          prospects.get(product).owed().listIterator(today.onHand().get(product) < 0 ? 1 : 0);
      for (int place : queued.get(product)) {
        if (filled.hasNext()) {
          byPlace.put(place, readiness(place, filled.next(), false));
        } else {
          later.add(place);
        }
      }
      double hour =
          cycle.timetable(product).visits().stream()
              .mapToDouble(visit -> visit.start() + visit.changeoverHours())
              .min()
              .orElse(Double.POSITIVE_INFINITY);
      for (int place : inSlots.get(product)) {
        Today.OpenOrder order = today.openOrders().get(place);
        hour += work(order);
        byPlace.put(
            place,
            readiness(
                place,
                new CycleProspect.Filled(hour, hour > dueHour(order) ? order.units() : 0),
                false));
      }
    }
    double work = 0;
    later.sort(Comparator.comparing(place -> today.openOrders().get(place).due()));
    for (int place : later) {
      work += work(today.openOrders().get(place));
      byPlace.put(
          place, readiness(place, inLaterCycles(cycle, today.openOrders().get(place), work), true));
    }
    return List.copyOf(byPlace.values());
  }

  /**
   * In the product's last run before its date, unless the line's spare hours do not reach by then.
   */
  private CycleProspect.Filled inLaterCycles(
      LoadedCycle cycle, Today.OpenOrder order, double workUpToIt) {
    double hours = plan.cycleHours();
    double due = dueHour(order);
    double spareShare =
        1
            - plan.lostShare(plant)
            - IntStream.range(0, plant.size())
                    .mapToDouble(
                        product ->
                            cycle.situation().unitsBetween(product, hours, due)
                                / plant.product(product).unitsPerHour())
                    .sum()
                / (due - hours);
    List<Visit> runs = cycle.followingTimetable(order.product()).visits();
    if (runs.isEmpty() || spareShare <= 0) {
      return new CycleProspect.Filled(Double.POSITIVE_INFINITY, order.units());
    }
    double end = runs.get(0).end() + cycle.situation().comingHours() - hours;
    double ready =
        end
            + hours
                * Math.max(
                    Math.floor((due - end) / hours), Math.ceil(workUpToIt / spareShare / hours));
    double workShort = workUpToIt - spareShare * hours * Math.floor((due - end) / hours);
    return new CycleProspect.Filled(
        ready, Math.max(0, workShort) * plant.product(order.product()).unitsPerHour());
  }

  private WorkOrder.Readiness readiness(
      int place, CycleProspect.Filled filled, boolean leftForLater) {
    return new WorkOrder.Readiness(
        today.openOrders().get(place),
        Optional.of(filled.readyHour())
            .filter(hour -> hour < NEVER_WEEKS * plant.calendar().hoursPerWeek())
            .map(clock::dayEnding),
        filled.unitsShortWhenDue(),
        leftForLater);
  }

  private boolean hasSlot(Today.OpenOrder order) {
    return plan.rules().get(order.product()).fixedSlots().stream()
        .anyMatch(
            customer ->
                plant
                    .product(order.product())
                    .customers()
                    .get(customer)
                    .name()
                    .equalsIgnoreCase(order.customer()));
  }

  /** The end of its due date, or 0 if that is past. */
  private double dueHour(Today.OpenOrder order) {
    return Math.max(0, clock.hoursUntil(order.due().plusDays(1)));
  }

  private double work(Today.OpenOrder order) {
    return order.units() / plant.product(order.product()).unitsPerHour();
  }
}
