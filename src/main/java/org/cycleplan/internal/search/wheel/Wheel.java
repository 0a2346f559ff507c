package org.cycleplan.internal.search.wheel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Require;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.text.Wording;
import org.jspecify.annotations.Nullable;

/**
 * A candidate plan: runs in whole planning steps, and rules whose base stocks are still to be
 * priced. Nobody changes the arrays.
 *
 * @param turns the cycle is so many turns of equal length
 */
public record Wheel(int[] products, int[] steps, List<Rule> rules, int turns) {
  public Wheel {
    Require.that(
        products.length > 0 && steps.length == products.length,
        "A wheel needs runs, each with its steps");
    rules = List.copyOf(rules);
  }

  public Wheel(int[] products, int[] steps, List<Rule> rules) {
    this(products, steps, rules, 1);
  }

  public int size() {
    return products.length;
  }

  public int cycleSteps() {
    return Arrays.stream(steps).sum();
  }

  public int before(int run) {
    return products[(run == 0 ? size() : run) - 1];
  }

  public int[] runsOf(int product) {
    return IntStream.range(0, size()).filter(run -> products[run] == product).toArray();
  }

  /** Where each run starts, in steps. */
  public int[] starts() {
    int[] starts = new int[size()];
    for (int run = 1; run < size(); run++) {
      starts[run] = starts[run - 1] + steps[run - 1];
    }
    return starts;
  }

  /** For each run, the turn in which its middle lies. */
  public int[] turnsOfRuns() {
    int[] turnOf = new int[size()];
    if (turns > 1) {
      int[] starts = starts();
      double turnSteps = (double) cycleSteps() / turns;
      Arrays.setAll(turnOf, run -> (int) ((starts[run] + steps[run] / 2.0) / turnSteps));
    }
    return turnOf;
  }

  /** How many runs follow a run of the same product, or stops a stop, within a turn. */
  public int repeats() {
    int[] turnOf = turnsOfRuns();
    int repeats = 0;
    for (int run = 0; run < size() && size() > 1; run++) {
      repeats +=
          products[run] == before(run) && turnOf[run] == turnOf[(run == 0 ? size() : run) - 1]
              ? 1
              : 0;
    }
    return repeats;
  }

  /** The fewest runs after which the sequence repeats; its size if it does not. */
  public int period() {
    return IntStream.rangeClosed(1, size())
        .filter(
            runs ->
                size() % runs == 0
                    && IntStream.range(runs, size())
                        .allMatch(run -> products[run] == products[run - runs]))
        .findFirst()
        .orElseThrow();
  }

  public boolean hasRepeatedProduct() {
    return Arrays.stream(products).distinct().count() < size();
  }

  /** For each product, and first for the stop, the number of its runs. */
  public List<Integer> runCounts() {
    int[] counts = new int[rules.size() + 1];
    Arrays.stream(products).forEach(product -> counts[product + 1]++);
    return Arrays.stream(counts).boxed().toList();
  }

  public Wheel withShift(int from, int to, int amount) {
    int[] changed = steps.clone();
    changed[from] -= amount;
    changed[to] += amount;
    return withSteps(changed);
  }

  /** The given runs, of which those that would follow their like are left out. */
  public Wheel keeping(IntPredicate wanted) {
    int[] kept = IntStream.range(0, size()).filter(wanted).toArray();
    int[] unlike =
        IntStream.range(0, kept.length)
            .filter(i -> products[kept[i]] != products[kept[Math.floorMod(i - 1, kept.length)]])
            .map(i -> kept[i])
            .toArray();
    return select(unlike.length == 0 ? new int[] {kept[0]} : unlike);
  }

  public Wheel repeated(int times) {
    return select(IntStream.range(0, times * size()).map(run -> run % size()).toArray());
  }

  /** The same cycle, begun at the given run. */
  public Wheel rotated(int first) {
    return select(IntStream.range(0, size()).map(run -> (first + run) % size()).toArray());
  }

  public Wheel withSteps(int[] newSteps) {
    return new Wheel(products, newSteps, rules, turns);
  }

  public Wheel withRules(List<Rule> newRules) {
    return new Wheel(products, steps, newRules, turns);
  }

  public Wheel withRule(int product, Rule rule) {
    List<Rule> changed = new ArrayList<>(rules);
    changed.set(product, rule);
    return withRules(changed);
  }

  /** The given runs of this wheel, in the given order. */
  public Wheel select(int[] runs) {
    int[] newProducts = new int[runs.length];
    int[] newSteps = new int[runs.length];
    for (int i = 0; i < runs.length; i++) {
      newProducts[i] = products[runs[i]];
      newSteps[i] = steps[runs[i]];
    }
    return new Wheel(newProducts, newSteps, rules, turns);
  }

  public Wheel withRun(int position, int product, int runSteps) {
    return new Wheel(
        inserted(products, position, product), inserted(steps, position, runSteps), rules, turns);
  }

  public Plan toPlan(double stepHours) {
    List<Run> runs = new ArrayList<>(size());
    for (int run = 0; run < size(); run++) {
      runs.add(new Run(products[run], Wording.tidy(steps[run] * stepHours)));
    }
    return new Plan(runs, rules, turns);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Wheel wheel
        && Arrays.equals(products, wheel.products)
        && Arrays.equals(steps, wheel.steps)
        && rules.equals(wheel.rules)
        && turns == wheel.turns;
  }

  @Override
  public int hashCode() {
    return Objects.hash(Arrays.hashCode(products), Arrays.hashCode(steps), rules, turns);
  }

  private static int[] inserted(int[] values, int position, int value) {
    int[] longer = Arrays.copyOf(values, values.length + 1);
    System.arraycopy(values, position, longer, position + 1, values.length - position);
    longer[position] = value;
    return longer;
  }
}
