package org.cycleplan.internal.demand;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cycleplan.internal.plant.Demand;
import org.cycleplan.internal.plant.OrderTrace;
import org.cycleplan.internal.plant.TypedDemand;
import org.cycleplan.internal.plant.WorkCalendar;
import org.cycleplan.internal.text.Wording;

/** Brings recorded orders in line with the figures that the planner typed, for the replay. */
public final class TypedOrders {
  /** A typed rate adds no more orders than this, however high it is. */
  private static final int MOST_ADDED = 3_000_000;

  private record Order(double hour, double units, int customer) {}

  private TypedOrders() {}

  /**
   * The history with one stream of orders as typed: that of a regular customer, or of all others
   * for −1. Its surges and seasons stay where they were.
   */
  public static OrderTrace of(
      OrderTrace trace, int customer, Demand demand, WorkCalendar calendar) {
    if (demand.typed().equals(TypedDemand.NONE)) {
      return trace;
    }
    Map<Boolean, List<Order>> byStream =
        IntStream.range(0, trace.size())
            .mapToObj(i -> new Order(trace.hours()[i], trace.units()[i], trace.customers()[i]))
            .collect(Collectors.partitioningBy(order -> order.customer == customer));
    List<Order> own = requireNonNull(byStream.get(true));
    int wanted =
        (int)
            Math.min(
                own.size() + MOST_ADDED,
                Math.round(demand.ordersPerWeek() * trace.spanHours() / calendar.hoursPerWeek()));
    Demand recorded = trace.demandOf(customer, calendar);
    Stream<Order> typed =
        !own.isEmpty()
            ? withCount(own, wanted, trace.spanHours())
                .map(
                    order ->
                        new Order(order.hour, resized(order.units, recorded, demand), customer))
            // Only a regular customer can be taken to order at even intervals.
            : IntStream.range(0, customer < 0 ? 0 : wanted)
                .mapToObj(
                    i ->
                        new Order((i + 0.5) * trace.spanHours() / wanted, demand.size(), customer));
    List<Order> all =
        Stream.concat(requireNonNull(byStream.get(false)).stream(), typed)
            .sorted(Comparator.comparingDouble(Order::hour))
            .toList();
    return new OrderTrace(
        all.stream().mapToDouble(Order::hour).toArray(),
        all.stream().mapToDouble(Order::units).toArray(),
        all.stream().mapToInt(Order::customer).toArray(),
        trace.spanHours());
  }

  /** Every so many orders one is left out, or one is added between two others. */
  private static Stream<Order> withCount(List<Order> orders, int wanted, double spanHours) {
    int count = orders.size();
    if (wanted <= count) {
      return IntStream.range(0, wanted)
          .mapToObj(i -> orders.get((int) ((i + 0.5) * count / wanted)));
    }
    int added = wanted - count;
    return Stream.concat(
        orders.stream(),
        IntStream.range(0, added)
            .mapToObj(
                i -> {
                  double rank = (i + 0.5) * count / added;
                  Order before = orders.get((int) rank);
                  double next = rank + 1 < count ? orders.get((int) rank + 1).hour : spanHours;
                  // A size from elsewhere in the history keeps a huge order from coming twice in a
                  // row.
                  return new Order(
                      before.hour + (rank % 1) * (next - before.hour),
                      orders.get(((int) rank + count / 2 + i % 2) % count).units,
                      before.customer);
                }));
  }

  /** As many SDs from the typed mean as the order was from the recorded one. */
  private static double resized(double units, Demand recorded, Demand demand) {
    if (demand.typed().sizeSd().isEmpty() || recorded.sizeSd() == 0) {
      return demand.typed().size().isEmpty()
          ? units
          : Wording.tidy(units * demand.size() / recorded.size());
    }
    return Wording.tidy(
        Math.max(
            0, demand.size() + (units - recorded.size()) * demand.sizeSd() / recorded.sizeSd()));
  }
}
