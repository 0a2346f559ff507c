package org.cycleplan.internal.io.orders;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cycleplan.internal.io.cells.Findings;
import org.cycleplan.internal.io.cells.Names;
import org.cycleplan.internal.io.files.DateText;
import org.cycleplan.internal.plant.OrderTrace;
import org.cycleplan.internal.plant.WorkCalendar;
import org.cycleplan.internal.text.Wording;

/** Turns order lines into each product's orders on the working clock. */
public final class OrderHistory {
  private static final int DAY_SECONDS = 86_400;

  private final OrderLog log;
  private final WorkCalendar calendar;
  private final double firstHour;
  private final double spanHours;
  private final List<List<Integer>> orders = new ArrayList<>();

  public OrderHistory(OrderLog log, WorkCalendar calendar, Findings findings) {
    this.log = log;
    this.calendar = calendar;
    LocalDateTime first = DateText.moment(log.firstSecond());
    LocalDateTime last = DateText.moment(log.lastSecond());
    firstHour =
        Math.min(
            calendar.clockAtStartOf(first.toLocalDate()),
            hasTime(log.firstSecond()) ? calendar.clockAt(first) : Double.POSITIVE_INFINITY);
    spanHours =
        Math.max(
            calendar.hoursPerDay(),
            calendar.clockAtStartOf(last.toLocalDate().plusDays(1)) - firstHour);
    log.productNames().all().forEach(name -> orders.add(new ArrayList<>()));
    Cancellations cancellations = new Cancellations(log);
    IntStream.range(0, log.size())
        .filter(line -> cancellations.stands(log, line))
        .forEach(line -> orders.get(log.products()[line]).add(line));
    orders.forEach(lines -> lines.sort(Comparator.comparingDouble(line -> log.seconds()[line])));
    checkSpan(findings);
  }

  /** A product's orders, with those of the named regular customers marked. */
  public OrderTrace trace(int product, List<String> regularCustomers) {
    List<String> keys = regularCustomers.stream().map(Names::looseKey).toList();
    Map<Integer, Integer> regular = new HashMap<>();
    List<Integer> lines = orders.get(product);
    double[] hours = hours(lines);
    int[] order =
        IntStream.range(0, hours.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> hours[i]))
            .mapToInt(Integer::intValue)
            .toArray();
    return new OrderTrace(
        Arrays.stream(order).mapToDouble(i -> hours[i]).toArray(),
        Arrays.stream(order)
            .mapToDouble(i -> Wording.tidy(log.quantities()[lines.get(i)]))
            .toArray(),
        Arrays.stream(order)
            .map(
                i ->
                    regular.computeIfAbsent(
                        log.customers()[lines.get(i)],
                        customer ->
                            customer < 0 || keys.isEmpty()
                                ? -1
                                : keys.indexOf(Names.looseKey(log.customerNames().get(customer)))))
            .toArray(),
        spanHours);
  }

  /** The customers who order a product often and take a good share of it, the largest first. */
  public List<String> likelyRegulars(int product) {
    double total = orders.get(product).stream().mapToDouble(line -> log.quantities()[line]).sum();
    return orders.get(product).stream()
        .filter(line -> log.customers()[line] >= 0)
        .collect(
            Collectors.groupingBy(
                line -> log.customers()[line],
                TreeMap::new,
                Collectors.summarizingDouble(line -> log.quantities()[line])))
        .entrySet()
        .stream()
        .filter(
            entry -> entry.getValue().getCount() >= 6 && entry.getValue().getSum() >= 0.05 * total)
        .sorted(Comparator.comparingDouble(entry -> -entry.getValue().getSum()))
        .limit(3)
        .map(entry -> log.customerNames().get(entry.getKey()))
        .toList();
  }

  /** One mistyped year would stretch the span, and lower every order rate with it. */
  private void checkSpan(Findings findings) {
    double[] seconds =
        DoubleStream.concat(
                Arrays.stream(log.seconds()), DoubleStream.of(log.firstSecond(), log.lastSecond()))
            .sorted()
            .toArray();
    for (int i = 1; i < seconds.length; i++) {
      double gap = seconds[i] - seconds[i - 1];
      if (gap > 90.0 * DAY_SECONDS && gap > 0.4 * (log.lastSecond() - log.firstSecond())) {
        findings.note(
            "Order history: there is no order between "
                + DateText.moment(seconds[i - 1]).toLocalDate()
                + " and "
                + DateText.moment(seconds[i]).toLocalDate()
                + ". If a date is mistyped, every order rate is too low.");
      }
    }
    if (spanHours < 4 * calendar.hoursPerWeek()) {
      findings.note("Order history: it covers under four weeks, which says little about demand.");
    }
  }

  /** Orders with no time of day are spread evenly over their day. */
  private double[] hours(List<Integer> lines) {
    double[] hours = new double[lines.size()];
    int from = 0;
    while (from < hours.length) {
      double second = log.seconds()[lines.get(from)];
      int to = from;
      while (to < hours.length && log.seconds()[lines.get(to)] == second) {
        to++;
      }
      LocalDateTime moment = DateText.moment(second);
      for (int i = from; i < to; i++) {
        double clock =
            hasTime(second)
                ? calendar.clockAt(moment)
                : calendar.clockAtStartOf(moment.toLocalDate())
                    + calendar.hoursOn(moment.toLocalDate()) * (i - from + 0.5) / (to - from);
        hours[i] = Math.max(0, Math.min(spanHours, clock - firstHour));
      }
      from = to;
    }
    return hours;
  }

  private static boolean hasTime(double second) {
    return second % DAY_SECONDS != 0;
  }
}
