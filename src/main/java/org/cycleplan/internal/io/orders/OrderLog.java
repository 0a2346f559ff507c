package org.cycleplan.internal.io.orders;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cycleplan.internal.io.cells.Names;

/**
 * The lines of an order history, in columns, so that millions of them fit in memory. Moments are in
 * seconds since 1970; midnight stands for a day with no time.
 *
 * @param otherProducts those whose lines were left out
 * @param customers an index into the customer names, or −1
 * @param firstSecond the earliest line of any product, used or not
 */
public record OrderLog(
    Names productNames,
    Names otherProducts,
    List<String> customerNames,
    double[] seconds,
    int[] products,
    double[] quantities,
    int[] customers,
    double firstSecond,
    double lastSecond) {
  /** The lines before this day, over the time from the first line to the last of those. */
  public OrderLog before(LocalDate day) {
    double end = day.toEpochDay() * 86_400.0;
    return keeping(
        line -> seconds[line] < end,
        Arrays.stream(seconds).filter(second -> second < end).max().orElse(firstSecond));
  }

  OrderLog keeping(IntPredicate wanted, double newLastSecond) {
    int[] kept = IntStream.range(0, size()).filter(wanted).toArray();
    return new OrderLog(
        productNames,
        otherProducts,
        customerNames,
        Arrays.stream(kept).mapToDouble(line -> seconds[line]).toArray(),
        Arrays.stream(kept).map(line -> products[line]).toArray(),
        Arrays.stream(kept).mapToDouble(line -> quantities[line]).toArray(),
        Arrays.stream(kept).map(line -> customers[line]).toArray(),
        firstSecond,
        newLastSecond);
  }

  public int size() {
    return seconds.length;
  }
}
