package org.cycleplan.internal.study;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.cycleplan.internal.evaluation.PollingView;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.figures.Study.FlexibleRule;
import org.cycleplan.internal.figures.Study.Sourced;
import org.cycleplan.internal.plant.GammaAmount;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.plant.Visit;
import org.cycleplan.internal.simulation.FlexibleLine;
import org.cycleplan.internal.simulation.FlexibleLine.Ending;

/** Sets a wheel that makes to order beside flexible rules with the same sequence. */
public final class FlexibleRules {
  private final Plant plant;
  private final Plan plan;
  private final List<Visit> visits;
  private final List<GammaAmount> switching;
  private final double changeoversPerTour;

  /** The mean tour: the line switches whenever it is not producing. */
  private final double tourHours;

  private FlexibleRules(PlanFigures wheel) {
    plant = wheel.plant();
    plan = wheel.plan();
    visits = plan.visits(plant);
    switching = visits.stream().map(visit -> FlexibleLine.switching(plant, visit)).toList();
    changeoversPerTour =
        visits.size() == 1
            ? 0
            : (double) visits.stream().filter(visit -> visit.product() != Run.STOP).count();
    tourHours = switching.stream().mapToDouble(GammaAmount::mean).sum() / (1 - plant.load());
  }

  public static List<FlexibleRule> beside(PlanFigures wheel, long seed) {
    if (wheel.plant().load() == 0) {
      return List.of();
    }
    FlexibleRules rules = new FlexibleRules(wheel);
    FlexibleRule fixed =
        new FlexibleRule(
            "Fixed wheel",
            "",
            computed(wheel.meanLeadTimeDays()),
            computed(rules.perWeek(wheel.plan().cycleHours())),
            computed(wheel.meanOnTime()));
    return Stream.concat(
            Stream.of(fixed),
            Arrays.stream(Ending.values()).parallel().map(ending -> rules.rule(ending, seed)))
        .toList();
  }

  private FlexibleRule rule(Ending ending, long seed) {
    String name =
        switch (ending) {
          case EXHAUSTIVE -> "Until no order waits";
          case GATED -> "Only the orders waiting at the start";
          case TIME_LIMITED -> "At most the wheel's hours";
          case K_LIMITED -> "At most the orders that fit those hours";
        };
    String term = ending.name().toLowerCase(Locale.ROOT).replace('_', '-');
    if (!keepsUp(ending)) {
      return new FlexibleRule(
          name,
          term,
          computed(Double.POSITIVE_INFINITY),
          computed(Double.POSITIVE_INFINITY),
          computed(0));
    }
    FlexibleLine.Figures simulated = new FlexibleLine(plant, plan, ending, seed).simulate();
    // The polling solvers' timers are exponential, and their grids hold a few queues only.
    OptionalDouble exact =
        ending == Ending.EXHAUSTIVE || ending == Ending.GATED
            ? PollingView.meanLeadTimeDays(plant, visits, switching, ending == Ending.GATED)
            : OptionalDouble.empty();
    return new FlexibleRule(
        name,
        term,
        new Sourced(exact.orElse(simulated.meanLeadTimeDays()), exact.isEmpty()),
        tourHours > 0
            ? computed(perWeek(tourHours))
            : new Sourced(simulated.changeoversPerWeek(), true),
        new Sourced(simulated.onTime(), true));
  }

  private boolean keepsUp(Ending ending) {
    return plant.load() < 1
        && plan.timetables(plant).stream()
            .filter(timetable -> !timetable.visits().isEmpty())
            .allMatch(
                timetable -> {
                  int product = timetable.visits().get(0).product();
                  return plant.load(product) == 0
                      || switch (ending) {
                        case TIME_LIMITED ->
                            plant.load(product) * tourHours
                                < timetable.visits().stream()
                                    .mapToDouble(visit -> visit.hours() - visit.changeoverHours())
                                    .sum();
                        case K_LIMITED ->
                            plant.product(product).ordersPerWeek()
                                    / plant.calendar().hoursPerWeek()
                                    * tourHours
                                < timetable.visits().stream()
                                    .mapToDouble(visit -> FlexibleLine.orderLimit(plant, visit))
                                    .sum();
                        default -> true;
                      };
                });
  }

  private double perWeek(double hoursPerTour) {
    return changeoversPerTour * plant.calendar().hoursPerWeek() / hoursPerTour;
  }

  private static Sourced computed(double value) {
    return new Sourced(value, false);
  }
}
