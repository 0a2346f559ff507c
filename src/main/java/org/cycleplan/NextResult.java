package org.cycleplan;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cycleplan.internal.app.OrderDelivery;
import org.cycleplan.internal.figures.WorkOrder;

/** The work order for one cycle. */
public final class NextResult extends Output {
  /** One product on one line, with the share of the cycle's new orders that should be on time. */
  public record Product(
      String line, String product, double baseStock, double onTime, boolean atRisk) {}

  /** An open order. It has no ready date if it is never made. */
  public record Order(
      String line,
      String product,
      String number,
      double quantity,
      LocalDate due,
      Optional<LocalDate> ready,
      boolean late) {}

  private final OrderDelivery delivery;

  NextResult(OrderDelivery delivery) {
    super(delivery);
    this.delivery = delivery;
  }

  /** Whether every open order, target and limit is met. */
  public boolean feasible() {
    return delivery.orders().values().stream().allMatch(WorkOrder::feasible);
  }

  /** In order, line by line. */
  public List<Run> runs() {
    return ofLines(
        (line, order) -> order.loads().stream().map(load -> Run.of(line, order.plant(), load)));
  }

  public List<Product> products() {
    return ofLines(
        (line, order) ->
            IntStream.range(0, order.plant().size())
                .mapToObj(
                    index ->
                        new Product(
                            line,
                            order.plant().nameOf(index),
                            order.cycle().rules().get(index).baseStock(),
                            order.products().get(index).onTime(),
                            !order.products().get(index).meetsTarget())));
  }

  public List<Order> openOrders() {
    return ofLines(
        (line, order) ->
            order.orders().stream()
                .map(
                    each ->
                        new Order(
                            line,
                            order.plant().nameOf(each.order().product()),
                            each.order().number(),
                            each.order().units(),
                            each.order().due(),
                            each.ready(),
                            each.isLate())));
  }

  private <T> List<T> ofLines(BiFunction<String, WorkOrder, Stream<T>> items) {
    return delivery.orders().entrySet().stream()
        .flatMap(line -> items.apply(line.getKey(), line.getValue()))
        .toList();
  }
}
