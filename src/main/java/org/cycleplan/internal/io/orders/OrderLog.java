package org.cycleplan.internal.io.orders;

import java.util.List;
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
  public int size() {
    return seconds.length;
  }
}
