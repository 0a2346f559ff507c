package org.cycleplan.internal.report.next;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cycleplan.internal.figures.CycleProspect;
import org.cycleplan.internal.figures.WorkOrder;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Today;
import org.cycleplan.internal.plant.Visit;
import org.cycleplan.internal.text.Wording;

/**
 * The open orders that will be late and the products that will miss their targets, with what would
 * save them.
 */
final class Risks {
  /** A line of the table of risks. */
  record Risk(String product, String problem, String remedy) {}

  private Risks() {}

  static List<Risk> of(WorkOrder order) {
    return Stream.concat(
            order.orders().stream()
                .filter(WorkOrder.Readiness::isLate)
                .sorted(Comparator.comparing(each -> each.order().due()))
                .map(each -> ofOrder(order, each)),
            IntStream.range(0, order.products().size())
                .boxed()
                .sorted(
                    Comparator.comparingDouble(product -> order.products().get(product).onTime()))
                .flatMap(
                    product ->
                        order.products().get(product).remedy().stream()
                            .map(remedy -> ofProduct(order, product, remedy))))
        .toList();
  }

  private static Risk ofOrder(WorkOrder order, WorkOrder.Readiness late) {
    Today.OpenOrder open = late.order();
    Product product = order.plant().product(open.product());
    String name =
        (open.number().isEmpty() ? "The order" : "Order " + open.number())
            + " of "
            + Wording.number(open.units())
            + (open.customer().isEmpty() ? "" : " for " + open.customer());
    boolean overdue = open.due().isBefore(order.today().date());
    String problem =
        name
            + (overdue ? " was due on " : " is due on ")
            + open.due()
            + late.ready()
                .map(date -> ", and is ready on " + date + ".")
                .orElse(", and the wheel has no hours for it.");
    if (overdue) {
      return new Risk(
          product.name(),
          problem,
          late.unitsShortWhenDue() == 0
              ? "It is in stock: ship it now."
              : "It goes first in the product's run. Tell the customer the date.");
    }
    boolean runsInTime =
        order.cycle().timetable(open.product()).visits().stream()
            .anyMatch(
                run ->
                    !order
                        .clock()
                        .momentStarting(run.start() + run.changeoverHours())
                        .toLocalDate()
                        .isAfter(open.due()));
    return new Risk(
        product.name(),
        problem,
        "Make "
            + work(product, late.unitsShortWhenDue())
            + " more by then, "
            + (runsInTime ? "in overtime or an extra shift" : "in an extra run out of turn")
            + late.ready().map(date -> ", or agree on " + date + ".").orElse("."));
  }

  private static Risk ofProduct(WorkOrder order, int index, CycleProspect.Remedy remedy) {
    Product product = order.plant().product(index);
    List<Visit> runs = order.cycle().timetable(index).visits();
    boolean capped =
        order.cycle().rules().get(index).baseStock() >= Math.floor(product.maxBaseStock());
    String limit =
        !capped
            ? product.stocking().perishes() ? "  Its stock is kept within its shelf life." : ""
            : product.stocking().maxStock() > 0
                ? " It is at its Max stock."
                : " It may not be stocked.";
    return new Risk(
        product.name(),
        missed(order.products().get(index), product.promise())
            + (runs.isEmpty()
                ? ". It has no run."
                : ". Its run starts on "
                    + order.clock().momentStarting(runs.get(0).start()).toLocalDate()
                    + ".")
            + limit,
        "Make or buy "
            + work(product, remedy.moreUnits())
            + " more now"
            + (remedy.promiseDays().isPresent()
                ? ", or promise "
                    + Wording.count(remedy.promiseDays().getAsDouble(), "day")
                    + " in this cycle."
                : "."));
  }

  private static String missed(CycleProspect prospect, Product.Promise promise) {
    return promise.onTimeTarget() - prospect.onTime()
            >= promise.fillRateTarget() - prospect.fillRate()
        ? Wording.percent(prospect.onTime())
            + " of its new orders will be on time, not "
            + Wording.percent(promise.onTimeTarget())
        : Wording.percent(prospect.fillRate())
            + " of the units of its new orders will be there when due, not "
            + Wording.percent(promise.fillRateTarget());
  }

  private static String work(Product product, double units) {
    double whole =
        Wording.tidy(
            product
                .lots()
                .roundedUp(Math.ceil(units / product.stockUnit() - 1e-6) * product.stockUnit()));
    return Wording.number(whole)
        + " ("
        + Wording.number(Math.ceil(10 * whole / product.unitsPerHour()) / 10)
        + " h)";
  }
}
