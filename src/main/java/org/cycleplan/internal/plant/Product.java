package org.cycleplan.internal.plant;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A product, with its own demand and that of its regular customers on top.
 *
 * @param history the recorded orders, if the plant has an order history
 */
public record Product(
    String name,
    Demand demand,
    double unitsPerHour,
    Changeover changeover,
    Promise promise,
    Stocking stocking,
    OvertimeTerms overtime,
    int maxRuns,
    double minRunHours,
    List<Customer> customers,
    @Nullable OrderTrace history) {
  public record Changeover(double hours, double sdHours, double cost) {}

  /** The lateness cost is per order and day. */
  public record Promise(double leadTimeDays, double onTimeTarget, double latenessCost) {}

  /**
   * The holding cost is per unit and week. The maximum is 0 for a product that is never stocked.
   */
  public record Stocking(double holdingCost, double maxStock) {}

  public record OvertimeTerms(double maxHoursPerRun, double costPerHour, double callOutCost) {}

  /** The streams of random orders, when the customers with these indices have fixed slots. */
  public List<Demand> randomDemand(Set<Integer> fixedSlots) {
    Stream<Demand> regulars =
        IntStream.range(0, customers.size())
            .filter(index -> !fixedSlots.contains(index))
            .mapToObj(index -> customers.get(index).demand());
    return Stream.concat(Stream.of(demand), regulars)
        .filter(stream -> stream.ordersPerWeek() > 0)
        .toList();
  }

  public double randomOrdersPerWeek(Set<Integer> fixedSlots) {
    double orders = demand.ordersPerWeek();
    for (int index = 0; index < customers.size(); index++) {
      orders += fixedSlots.contains(index) ? 0 : customers.get(index).demand().ordersPerWeek();
    }
    return orders;
  }

  /** The hours of work of the fixed-slot customers over so many weeks. */
  public GammaAmount fixedWork(Set<Integer> fixedSlots, double weeks) {
    double units = 0;
    double variance = 0;
    for (int index = 0; index < customers.size(); index++) {
      Demand stream = customers.get(index).demand();
      double orders = fixedSlots.contains(index) ? stream.ordersPerWeek() * weeks : 0;
      units += orders * stream.size();
      variance += orders * stream.sizeSd() * stream.sizeSd();
    }
    return new GammaAmount(units / unitsPerHour, Math.sqrt(variance) / unitsPerHour);
  }

  public double unitsPerWeek() {
    return demand.unitsPerWeek()
        + customers.stream().mapToDouble(customer -> customer.demand().unitsPerWeek()).sum();
  }

  /** The indices of the customers who have a fixed slot in the workbook. */
  public Set<Integer> currentSlots() {
    return IntStream.range(0, customers.size())
        .filter(index -> customers.get(index).hasSlotNow())
        .boxed()
        .collect(Collectors.toUnmodifiableSet());
  }

  public Product withOrders(
      Demand newDemand, List<Customer> newCustomers, @Nullable OrderTrace newHistory) {
    return new Product(
        name,
        newDemand,
        unitsPerHour,
        changeover,
        promise,
        stocking,
        overtime,
        maxRuns,
        minRunHours,
        newCustomers,
        newHistory);
  }

  public Product withTarget(double onTimeTarget) {
    return new Product(
        name,
        demand,
        unitsPerHour,
        changeover,
        new Promise(promise.leadTimeDays, onTimeTarget, promise.latenessCost),
        stocking,
        overtime,
        maxRuns,
        minRunHours,
        customers,
        history);
  }

  /** The same product with so many times the orders, from everyone, and no history. */
  public Product withDemandTimes(double factor) {
    return withOrders(
        demand.withRate(factor * demand.ordersPerWeek()),
        customers.stream()
            .map(
                customer ->
                    customer.withDemand(
                        customer.demand().withRate(factor * customer.demand().ordersPerWeek())))
            .toList(),
        null);
  }
}
