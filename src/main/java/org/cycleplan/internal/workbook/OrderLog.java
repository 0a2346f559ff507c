package org.cycleplan.internal.workbook;

import java.util.List;

/**
 * The lines of an order history, in columns, so that millions of them fit in memory. Moments are in
 * seconds since 1970; midnight stands for a day with no time.
 *
 * @param customers an index into the customer names, or −1
 * @param firstSecond the earliest line of any product, used or not
 */
record OrderLog(
    Names productNames,
    List<String> customerNames,
    double[] seconds,
    int[] products,
    double[] quantities,
    int[] customers,
    double firstSecond,
    double lastSecond) {
  int size() {
    return seconds.length;
  }
}
