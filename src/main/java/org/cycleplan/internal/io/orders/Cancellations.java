package org.cycleplan.internal.io.orders;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cycleplan.internal.text.Wording;

/**
 * A negative line cancels the same named customer's latest earlier order of that product and size.
 */
final class Cancellations {
  private record Order(int product, int customer, double units) {}

  /** The orders that are cancelled. */
  final BitSet cancelled = new BitSet();

  /** The negative lines that cancel nothing. */
  final BitSet unmatched = new BitSet();

  Cancellations(OrderLog log) {
    IntFunction<Order> order =
        line ->
            new Order(
                log.products()[line],
                log.customers()[line],
                Wording.tidy(Math.abs(log.quantities()[line])));
    IntStream.range(0, log.size())
        .filter(line -> log.quantities()[line] < 0)
        .forEach(unmatched::set);
    Map<Order, Deque<Integer>> open = new HashMap<>();
    unmatched.stream()
        .filter(line -> log.customers()[line] >= 0)
        .forEach(line -> open.put(order.apply(line), new ArrayDeque<>()));
    IntStream.range(0, open.isEmpty() ? 0 : log.size())
        .filter(line -> open.containsKey(order.apply(line)))
        .boxed()
        .sorted(
            Comparator.<Integer>comparingDouble(line -> log.seconds()[line])
                .thenComparing(line -> log.quantities()[line] < 0))
        .forEach(
            line -> {
              Deque<Integer> earlier = Objects.requireNonNull(open.get(order.apply(line)));
              if (log.quantities()[line] > 0) {
                earlier.push(line);
              } else if (!earlier.isEmpty()) {
                cancelled.set(earlier.pop());
                unmatched.clear(line);
              }
            });
  }

  boolean stands(OrderLog log, int line) {
    return log.quantities()[line] > 0 && !cancelled.get(line);
  }
}
