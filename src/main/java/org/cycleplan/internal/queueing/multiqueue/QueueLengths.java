package org.cycleplan.internal.queueing.multiqueue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.ObjDoubleConsumer;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.queueing.ModelException;

/** Queues whose state starts with their lengths, and the caps that keep those finite. */
final class QueueLengths {
  private static final int FIRST_CAP = 8;
  private static final int MOST_QUEUES = 10;

  /** The chances fall by so many factors of e before a cap no longer matters. */
  private static final double DECAYS = 12;

  /** A queue that reaches this far is too large beside any other. */
  private static final double LONGEST_REACH = 500_000;

  /** The moves of a state. An arrival is lost unless the state that it gives is admitted. */
  interface Rule {
    void from(int[] state, IntPredicate admitsTo, ObjDoubleConsumer<int[]> to);
  }

  private final List<JobClass> classes;
  private final boolean stayClose;
  private final List<ToIntFunction<int[]>> measures = new ArrayList<>();

  /** For each measure, the cap that it needs at least. */
  private final int[] foreseen;

  private QueueLengths(List<JobClass> classes, boolean stayClose) {
    if (classes.size() > MOST_QUEUES) {
      throw new ModelException("queues", "too large: the limit is " + MOST_QUEUES + " queues");
    }
    this.classes = classes;
    this.stayClose = stayClose;
    measures.add(this::total);
    if (stayClose) {
      measures.add(state -> longest(state) - lengths(state).min().orElseThrow());
    } else {
      IntStream.range(0, classes.size()).forEach(queue -> measures.add(state -> state[queue]));
    }
    foreseen = new int[measures.size()];
  }

  /**
   * Queues that one server serves by their lengths. They stay close together, so it is their spread
   * that is capped.
   */
  static QueueLengths closeTogether(List<JobClass> classes) {
    QueueLengths lengths = new QueueLengths(classes, true);
    double load = classes.stream().mapToDouble(JobClass::load).sum();
    double meanService =
        classes.stream().mapToDouble(each -> each.service().mean()).average().orElseThrow();
    double rest =
        classes.stream()
            .mapToDouble(each -> each.load() * each.service().mean() * (1 + each.service().scv()))
            .sum();
    lengths.foreseen[0] = reach(load, rest / load / meanService - 1);
    return lengths;
  }

  /** Each queue behaves, while it is long, like a single one with at least this load. */
  static QueueLengths apart(List<JobClass> classes, double[] loads) {
    QueueLengths lengths = new QueueLengths(classes, false);
    for (int queue = 0; queue < loads.length; queue++) {
      lengths.foreseen[1 + queue] = reach(loads[queue], classes.get(queue).service().scv());
    }
    lengths.foreseen[0] = Arrays.stream(lengths.foreseen).max().orElseThrow();
    return lengths;
  }

  /** By the decay of the M/G/1 queue in heavy traffic. */
  private static int reach(double load, double scv) {
    return (int) Math.min(LONGEST_REACH, DECAYS * load * (1 + scv) / (2 * (1 - load)));
  }

  /** The state has so many more numbers after the lengths, which are 0 when all is empty. */
  Means sojourns(int moreParts, Rule rule) {
    return new Truncation(
            new int[classes.size() + moreParts],
            measures,
            this::ways,
            caps -> (state, to) -> rule.from(state, queue -> admits(state, queue, caps), to),
            state ->
                IntStream.range(0, classes.size())
                    .mapToDouble(queue -> state[queue] / classes.get(queue).rate())
                    .toArray())
        .solve(FIRST_CAP, foreseen);
  }

  /** How many sets of lengths these caps admit. */
  private double ways(int[] caps) {
    int queues = classes.size();
    if (!stayClose) {
      return byTotal(queue -> caps[1 + queue]).massBelow(caps[0] + 1);
    }
    // Those whose shortest queue is empty, with the same number of jobs added to every queue.
    Pmf lowest = byTotal(queue -> caps[1]).add(byTotal(queue -> caps[1] - 1).shift(queues), -1);
    return IntStream.rangeClosed(0, Math.min(caps[0], lowest.max()))
        .mapToDouble(total -> lowest.get(total) * (1 + Math.floorDiv(caps[0] - total, queues)))
        .sum();
  }

  /** The number of sets of lengths for each total, where each queue has a longest length. */
  private Pmf byTotal(IntUnaryOperator longest) {
    Pmf ways = Pmf.ZERO;
    for (int queue = 0; queue < classes.size(); queue++) {
      double[] lengths = new double[longest.applyAsInt(queue) + 1];
      Arrays.fill(lengths, 1);
      ways = ways.convolve(Pmf.of(0, lengths));
    }
    return ways;
  }

  int longest(int[] state) {
    return lengths(state).max().orElseThrow();
  }

  /** Those that share the greatest length, if any has a job. */
  int[] longestQueues(int[] state) {
    int most = longest(state);
    return IntStream.range(0, classes.size())
        .filter(queue -> most > 0 && state[queue] == most)
        .toArray();
  }

  static int[] with(int[] state, int part, int value) {
    int[] next = state.clone();
    next[part] = value;
    return next;
  }

  private int total(int[] state) {
    int total = 0;
    for (int queue = 0; queue < classes.size(); queue++) {
      total += state[queue];
    }
    return total;
  }

  private IntStream lengths(int[] state) {
    return Arrays.stream(state, 0, classes.size());
  }

  private boolean admits(int[] state, int queue, int[] caps) {
    int[] next = with(state, queue, state[queue] + 1);
    for (int measure = 0; measure < caps.length; measure++) {
      if (measures.get(measure).applyAsInt(next) > caps[measure]) {
        return false;
      }
    }
    return true;
  }
}
