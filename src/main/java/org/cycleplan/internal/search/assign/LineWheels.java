package org.cycleplan.internal.search.assign;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.cycleplan.internal.evaluation.lattice.Method;
import org.cycleplan.internal.figures.LineFigures;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.site.LinePart;
import org.cycleplan.internal.search.Planner;
import org.cycleplan.internal.search.budget.RunContext;
import org.cycleplan.internal.search.budget.SearchBudget;
import org.cycleplan.internal.search.score.Policy;
import org.cycleplan.internal.text.InputException;

/** Searches a line's wheel for what it is given to make, once for each budget. Thread-safe. */
final class LineWheels {
  private final Method method;
  private final RunContext context;
  private final Map<LinePart, Plan> current = new HashMap<>();
  private final Map<LinePart, LineFigures> light = new ConcurrentHashMap<>();
  private final Map<LinePart, LineFigures> full = new ConcurrentHashMap<>();
  private final AtomicInteger failedSolves = new AtomicInteger();

  /** A search also starts from the current plan of the same part. */
  LineWheels(Method method, RunContext context, List<LineFigures> currentLines) {
    this.method = method;
    this.context = context.quietly();
    currentLines.forEach(line -> current.put(line.part(), line.figures().plan()));
  }

  int failedSolves() {
    return failedSolves.get();
  }

  List<LineFigures> light(List<LinePart> parts) {
    return each(
        parts,
        light,
        (part, planner) ->
            planner.best(
                Policy.ALL,
                SearchBudget.LIGHT,
                Optional.ofNullable(current.get(part.withStockLimit(Double.POSITIVE_INFINITY)))));
  }

  /** With these limits on their stock, and starting from these wheels. */
  List<LineFigures> full(List<LineFigures> starts) {
    Map<LinePart, Plan> known =
        starts.stream().collect(Collectors.toMap(LineFigures::part, line -> line.figures().plan()));
    return each(
        starts.stream().map(LineFigures::part).toList(),
        full,
        (part, planner) ->
            planner.optimize(Optional.ofNullable(known.get(part)).map(planner::evaluate)));
  }

  private List<LineFigures> each(
      List<LinePart> parts,
      Map<LinePart, LineFigures> done,
      BiFunction<LinePart, Planner, PlanFigures> search) {
    parts.stream().distinct().filter(part -> !done.containsKey(part)).toList().parallelStream()
        .forEach(
            part -> {
              Planner planner = new Planner(part.plant(), method, context);
              try {
                done.put(part, new LineFigures(part, search.apply(part, planner)));
              } catch (InputException unplannable) {
                throw new InputException(part.name() + ": " + unplannable.getMessage());
              }
              failedSolves.addAndGet(planner.failedSolves());
            });
    return parts.stream().map(part -> requireNonNull(done.get(part))).toList();
  }
}
