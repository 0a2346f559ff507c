package org.cycleplan.internal.plant;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A product, with its own demand and that of its regular customers on top.
 *
 * @param history the recorded orders, if the plant has an order history
 * @param lots in units
 * @param maxTurnsApart the most turns of the wheel from one of its runs to the next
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
    @Nullable OrderTrace history,
    Lots lots,
    int maxTurnsApart) {
  /** The share of orders whose oldest unit must be within the shelf life. */
  public static final double FRESH_TARGET = 0.99;

  public Product {
    Require.that(maxTurnsApart >= 1, "Runs are at least a turn apart");
    Require.positive(unitsPerHour, "unitsPerHour");
    Require.that(maxRuns >= 1, "A product may run at least once");
    Require.amount(minRunHours, "minRunHours");
    customers = List.copyOf(customers);
  }

  public record Changeover(double hours, double sdHours, double cost) {

    public Changeover {
      Require.amount(hours, "hours");
      Require.amount(sdHours, "sdHours");
      Require.amount(cost, "cost");
    }
  }

  /** The lateness cost is per order and day. A target of 0 is none. */
  public record Promise(
      double leadTimeDays, double onTimeTarget, double latenessCost, double fillRateTarget) {
    public Promise {
      Require.amount(leadTimeDays, "leadTimeDays");
      Require.share(onTimeTarget, "onTimeTarget");
      Require.amount(latenessCost, "latenessCost");
      Require.share(fillRateTarget, "fillRateTarget");
    }

    public Promise(double leadTimeDays, double onTimeTarget, double latenessCost) {
      this(leadTimeDays, onTimeTarget, latenessCost, 0);
    }

    /** The on-time target, or the fill rate target where that stands alone. */
    public double mainTarget() {
      return onTimeTarget > 0 ? onTimeTarget : fillRateTarget;
    }
  }

  /**
   * The terms on which a product is kept.
   *
   * @param holdingCost per unit and week
   * @param maxStock the most on hand; for a product that is never stocked, what its lots leave over
   * @param shelfLifeDays calendar days; infinite if it keeps
   */
  public record Stocking(double holdingCost, double maxStock, double shelfLifeDays) {
    public Stocking {
      Require.amount(holdingCost, "holdingCost");
      Require.bound(maxStock, "maxStock");
      Require.bound(shelfLifeDays, "shelfLifeDays");
    }

    public Stocking(double holdingCost, double maxStock) {
      this(holdingCost, maxStock, Double.POSITIVE_INFINITY);
    }

    public boolean perishes() {
      return Double.isFinite(shelfLifeDays);
    }

    /** In working time, of which each calendar day is a seventh of a week. */
    public double shelfLifeHours(WorkCalendar calendar) {
      return shelfLifeDays / 7 * calendar.hoursPerWeek();
    }
  }

  public record OvertimeTerms(double maxHoursPerRun, double costPerHour, double callOutCost) {

    public OvertimeTerms {
      Require.amount(maxHoursPerRun, "maxHoursPerRun");
      Require.amount(costPerHour, "costPerHour");
      Require.amount(callOutCost, "callOutCost");
    }
  }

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

  /** Those of the regular customers included. */
  public double ordersPerWeek() {
    return randomOrdersPerWeek(Set.of());
  }

  public double unitsPerWeek() {
    double units = demand.unitsPerWeek();
    for (Customer customer : customers) {
      units += customer.demand().unitsPerWeek();
    }
    return units;
  }

  /** Stock is counted in whole units, unless orders are fractions of one, as with tonnes. */
  public double stockUnit() {
    return demand.size() >= 1 ? 1 : Math.pow(10, Math.floor(Math.log10(demand.size())) - 1);
  }

  /** In hours of work. */
  public Lots lotHours() {
    return lots.per(unitsPerHour);
  }

  /** What a run must have after its changeover. */
  public double leastRunHours() {
    return lots.isAny() ? minRunHours : Math.max(minRunHours, lotHours().least());
  }

  /** The highest from which a lot cannot take the stock past its maximum. */
  public double maxBaseStock() {
    return Math.max(0, stocking.maxStock - lots.least());
  }

  /**
   * A lot of one unit only asks for needless runs to be skipped, and with no stock it leaves none.
   */
  public double mostOnHand(double baseStock) {
    return baseStock == 0 && lots.batch() == 0 && lots.minLot() <= 1 ? 0 : baseStock + lots.least();
  }

  public double workHoursPerWeek() {
    return unitsPerWeek() / unitsPerHour;
  }

  /** The indices of the customers who have a fixed slot in the workbook. */
  public Set<Integer> currentSlots() {
    return IntStream.range(0, customers.size())
        .filter(index -> customers.get(index).hasSlotNow())
        .boxed()
        .collect(Collectors.toUnmodifiableSet());
  }

  public List<Customer> customersOf(Set<Integer> indices) {
    return indices.stream().sorted().map(customers::get).toList();
  }

  /** A product being changed, field by field. */
  public static final class Draft {
    public Demand demand;
    public Promise promise;
    public Stocking stocking;
    public OvertimeTerms overtime;
    public int maxRuns;
    public double minRunHours;
    public List<Customer> customers;
    public @Nullable OrderTrace history;
    public Lots lots;
    public int maxTurnsApart;

    private Draft(Product from) {
      demand = from.demand;
      promise = from.promise;
      stocking = from.stocking;
      overtime = from.overtime;
      maxRuns = from.maxRuns;
      minRunHours = from.minRunHours;
      customers = from.customers;
      history = from.history;
      lots = from.lots;
      maxTurnsApart = from.maxTurnsApart;
    }
  }

  public Product with(Consumer<Draft> change) {
    Draft draft = new Draft(this);
    change.accept(draft);
    return new Product(
        name,
        draft.demand,
        unitsPerHour,
        changeover,
        draft.promise,
        draft.stocking,
        draft.overtime,
        draft.maxRuns,
        draft.minRunHours,
        draft.customers,
        draft.history,
        draft.lots,
        draft.maxTurnsApart);
  }

  public Product withOrders(
      Demand newDemand, List<Customer> newCustomers, @Nullable OrderTrace newHistory) {
    return with(
        draft -> {
          draft.demand = newDemand;
          draft.customers = newCustomers;
          draft.history = newHistory;
        });
  }

  public Product withMaxStock(double units) {
    return with(
        draft ->
            draft.stocking = new Stocking(stocking.holdingCost, units, stocking.shelfLifeDays));
  }

  public Product withTarget(double onTimeTarget) {
    return with(
        draft ->
            draft.promise =
                new Promise(
                    promise.leadTimeDays,
                    onTimeTarget,
                    promise.latenessCost,
                    promise.fillRateTarget));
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

  public Product withCustomers(UnaryOperator<Customer> change) {
    return with(draft -> draft.customers = customers.stream().map(change).toList());
  }
}
