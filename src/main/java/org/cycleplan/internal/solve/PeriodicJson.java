package org.cycleplan.internal.solve;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.probability.TailedPmf;
import org.cycleplan.internal.queueing.cycle.Overtime;
import org.cycleplan.internal.queueing.periodic.Arrivals;
import org.cycleplan.internal.queueing.periodic.PeriodicMethod;
import org.cycleplan.internal.queueing.periodic.PeriodicModel;
import org.cycleplan.internal.queueing.periodic.PeriodicResult;
import org.cycleplan.internal.queueing.periodic.Subcycle;

/** The {@code periodic} model. */
final class PeriodicJson {
  private static final List<String> QUANTILES = List.of("0.5", "0.7", "0.8", "0.9", "0.95", "0.99");
  private static final int MOST_SLOTS = 200_000;
  private static final int MOST_LISTED = 1_000_000;

  private PeriodicJson() {}

  static void solve(Field input, boolean distributions, ObjectNode output) {
    input.allow(
        "method",
        "subcycles",
        "arrivals",
        "otherArrivals",
        "phaseContinuation",
        "baseStock",
        "due",
        "overtime",
        "regular",
        "trafficLight",
        "distributions");
    PeriodicMethod method =
        input.get("method").isPresent()
            ? input.get("method").choice(PeriodicMethod.class)
            : PeriodicMethod.GT;
    PeriodicModel whole = model(input);
    Pmf regular = input.get("regular").isPresent() ? input.get("regular").distribution() : Pmf.ZERO;
    int due = input.get("due").wholeOrZero();
    boolean listed = input.get("distributions").flag() || distributions;
    PeriodicModel model = whole.afterRegularWork(regular);
    PeriodicResult result = method.solve(model);

    TailedPmf shortfall = result.queue().shortfall();
    ObjectNode queue =
        output
            .putObject("queue")
            .put("mean", shortfall.mean())
            .put("sd", Math.sqrt(shortfall.variance()))
            .put("nonEmpty", shortfall.chanceAbove(0));
    ObjectNode sojourn = output.putObject("sojourn").put("mean", result.sojourn().mean());
    ObjectNode quantiles = sojourn.putObject("quantiles");
    QUANTILES.forEach(
        order -> quantiles.put(order, result.sojourn().quantile(Double.parseDouble(order))));
    if (listed) {
      ModelSolver.putChances(queue, "pmf", shortfall.below(MOST_LISTED, 1e-12));
      ModelSolver.putChances(sojourn, "pmf", result.sojourn().below(MOST_LISTED, 1e-12));
    }
    output
        .put("onTime", Math.max(0, Math.min(1, result.sojourn().chanceUpTo(due))))
        .put("tardiness", Math.max(0, result.sojourn().meanAbove(due)));
    output
        .put("meanStock", result.meanStock())
        .put("overtime", result.overtime())
        .put("regularOverflow", whole.overflowOf(regular))
        .put("load", model.load());
    ObjectNode solver =
        ModelSolver.putSolver(output, Field.word(method), result.queue().estimatedError())
            .put("tailDecay", Math.exp(-result.queue().tailExponent()));
    solver.put(
        "threshold", method == PeriodicMethod.GT ? Integer.valueOf(shortfall.threshold()) : null);
  }

  private static PeriodicModel model(Field input) {
    List<Field> parts = input.get("subcycles").items(1, 1_000);
    int[] lengths =
        parts.stream()
            .mapToInt(part -> part.allow("length", "on").get("length").whole(1, MOST_SLOTS))
            .toArray();
    if (Arrays.stream(lengths).sum() > MOST_SLOTS) {
      throw input
          .get("subcycles")
          .refuse("too large: the limit is " + MOST_SLOTS + " slots in a cycle");
    }
    List<Arrivals> slots =
        withOthers(
            arrivals(input.get("arrivals"), Arrays.stream(lengths).sum()),
            input.get("otherArrivals"));
    List<Subcycle> subcycles = new ArrayList<>();
    int first = 0;
    for (int index = 0; index < lengths.length; index++) {
      Field on = parts.get(index).get("on");
      Pmf onSlots = on.distribution();
      double beyond = onSlots.from(lengths[index] + 1).mass();
      // A fitted distribution may have an endless tail, of which only a trace may be cut off.
      if (beyond > (on.get("mean").isPresent() ? 1e-6 : 0)) {
        throw on.refuse(
            String.format(
                Locale.ROOT,
                "the on-period is longer than its subcycle of %d slots, with probability %.3g",
                lengths[index],
                beyond));
      }
      subcycles.add(
          new Subcycle(
              slots.subList(first, first + lengths[index]),
              onSlots.below(lengths[index] + 1).normalise()));
      first += lengths[index];
    }
    Field rule = input.get("overtime");
    Overtime overtime =
        rule.isPresent()
            ? new Overtime(
                rule.allow("threshold", "slots").get("threshold").wholeOrZero(),
                rule.get("slots").whole(0, MOST_SLOTS),
                false)
            : Overtime.NONE;
    Field continuation = input.get("phaseContinuation");
    return new PeriodicModel(
        subcycles,
        continuation.isPresent() ? continuation.number(0, 0.9999) : 0,
        input.get("baseStock").wholeOrZero(),
        overtime,
        input.get("trafficLight").flag());
  }

  private static List<Arrivals> withOthers(List<Arrivals> own, Field field) {
    if (!field.isPresent()) {
      return own;
    }
    List<Arrivals> others = arrivals(field, own.size());
    Map<List<Arrivals>, Arrivals> shared = new HashMap<>();
    return IntStream.range(0, own.size())
        .mapToObj(
            slot ->
                shared.computeIfAbsent(
                    List.of(own.get(slot), others.get(slot)),
                    pair -> pair.get(0).after(pair.get(1))))
        .toList();
  }

  /** Slots with the same arrivals share one object, by which the solvers know them to be alike. */
  private static List<Arrivals> arrivals(Field field, int count) {
    field.allow("probability", "rate", "size");
    boolean poisson = field.get("rate").isPresent();
    if (poisson == field.get("probability").isPresent()) {
      throw field.refuse("needs either probability (Bernoulli) or rate (Poisson)");
    }
    Function<Field, List<Field>> bySlot =
        each -> each.node().isArray() ? each.items(count, count) : Collections.nCopies(count, each);
    List<Field> counts = bySlot.apply(field.get(poisson ? "rate" : "probability"));
    List<Field> sizes = bySlot.apply(field.get("size"));
    Map<JsonNode, Pmf> distributions = new HashMap<>();
    Map<List<Object>, Arrivals> shared = new HashMap<>();
    double[] held = new double[1];
    boolean alike =
        !field.get(poisson ? "rate" : "probability").node().isArray()
            && !field.get("size").node().isArray();
    List<Arrivals> slots =
        IntStream.range(0, alike ? 1 : count)
            .mapToObj(
                slot -> {
                  double mean = counts.get(slot).number(0, poisson ? 1_000 : 1);
                  Pmf size =
                      distributions.computeIfAbsent(
                          sizes.get(slot).node(), key -> sizes.get(slot).distribution());
                  return shared.computeIfAbsent(
                      List.of(mean, size),
                      key -> {
                        held[0] +=
                            size.max()
                                * (poisson ? (20 + 2 * mean) * Math.max(1, size.max() / 100.0) : 1);
                        if (held[0] > 5e7) {
                          throw field.refuse(
                              "too large: the orders have too many phases; use larger phases");
                        }
                        return poisson
                            ? Arrivals.poisson(mean, size)
                            : Arrivals.bernoulli(mean, size);
                      });
                })
            .toList();
    return alike ? Collections.nCopies(count, slots.get(0)) : slots;
  }
}
