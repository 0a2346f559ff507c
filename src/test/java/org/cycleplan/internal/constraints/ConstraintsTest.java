package org.cycleplan.internal.constraints;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.cycleplan.internal.Fixtures;
import org.cycleplan.internal.Plants;
import org.cycleplan.internal.evaluation.lattice.Method;
import org.cycleplan.internal.figures.PlanFigures;
import org.cycleplan.internal.plant.Customer;
import org.cycleplan.internal.plant.Demand;
import org.cycleplan.internal.plant.Lots;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Breaks each constraint in turn, in a plan that otherwise keeps them all. */
class ConstraintsTest {
  private static final Rule STOCKED = new Rule(6_000, 0, 0, Set.of());
  private static final Plant PLANT =
      new Plant(Plants.settings(8, null, null), List.of(product("A"), product("B")), Map.of());
  private static final Plan PLAN = plan(new Run(0, 20), new Run(1, 20));

  record Case(String constraint, Plant plant, Plan plan, String sentence) {
    @Override
    public String toString() {
      return sentence;
    }
  }

  static Stream<Case> cases() {
    Plan overtime = withRule(STOCKED.withOvertime(0, 2));
    Plan slot = withRule(STOCKED.withSlots(Set.of(0)));
    Plant onCall = products(draft -> draft.overtime = new Product.OvertimeTerms(20, 0, 0));
    Plan livesOnOvertime =
        new Plan(
            List.of(new Run(0, 8), new Run(1, 32)), List.of(STOCKED.withOvertime(0, 16), STOCKED));
    return Stream.of(
        new Case(
            "Hours of the line",
            PLANT,
            plan(new Run(0, 40)),
            "Demand needs 50% of the line: 20 h of work, 40 h of line"),
        new Case("Keeping up with demand", PLANT, plan(new Run(0, 40)), "B has orders, but no run"),
        new Case(
            "Keeping up with demand",
            PLANT,
            plan(new Run(0, 10), new Run(1, 30)),
            "A cannot keep up: its orders need 10 h per cycle and some to spare, and it gets 9 h."),
        new Case(
            "On-time target",
            PLANT,
            withRule(Rule.plain(Set.of())),
            "A reaches 0% on time, not 95%."),
        new Case(
            "Fill rate target",
            products(draft -> draft.promise = new Product.Promise(0, 0, 0, 0.9)),
            withRule(Rule.plain(Set.of())),
            "A has 0% of its units there when due, not 90%."),
        new Case(
            "Shelf life (days)",
            products(draft -> draft.stocking = new Product.Stocking(0.1, Plants.NONE, 2)),
            PLAN,
            "A is within its shelf life of 2 days for 0% of orders, not 99%."),
        new Case(
            "Forbidden pairs",
            new Plant(
                PLANT.settings(), PLANT.products(), Map.of(new Plant.Pair(1, 0), Plants.NONE)),
            PLAN,
            "A follows B, which Changeovers forbids."),
        new Case(
            "Max runs",
            PLANT,
            plan(new Run(0, 20), new Run(1, 20), new Run(0, 20), new Run(1, 20)),
            "A runs 2 times per cycle; the limit is 1."),
        new Case(
            "Max cycles between runs",
            PLANT,
            new Plan(List.of(new Run(0, 20), new Run(1, 20), new Run(0, 40)), PLAN.rules(), 2),
            "The runs of B are up to 2 turns apart; the limit is 1."),
        new Case(
            "Whole turns",
            PLANT,
            new Plan(
                List.of(new Run(0, 20), new Run(1, 21), new Run(0, 19), new Run(1, 20)),
                PLAN.rules(),
                2),
            "A run of B crosses the end of turn 1. The runs of each turn must add up to 40 h."),
        new Case(
            "Min run (h)",
            products(draft -> draft.minRunHours = 19.5),
            PLAN,
            "A run of A has 19 h after its changeover; the minimum is 19.5 h."),
        new Case(
            "Min run (h)",
            products(draft -> draft.maxRuns = 2),
            plan(new Run(0, 20), new Run(1, 19), new Run(0, 0.5), new Run(1, 0.5)),
            "A run of A has 0.5 h, and its changeover alone takes 1 h."),
        new Case(
            "Room for a lot",
            products(draft -> draft.lots = new Lots(700, 1_500)),
            PLAN,
            "A run of A has 19 h after its changeover, and a lot of 2,100 takes 21 h."),
        new Case(
            "Max stock",
            products(draft -> draft.lots = new Lots(100, 0))
                .withProducts(product -> product.withMaxStock(6_050)),
            PLAN,
            "With a batch on top of its base stock, A can have 6,100 on hand; the limit is 6,050."),
        new Case(
            "Max stock",
            PLANT.withProducts(product -> product.withMaxStock(5_999)),
            PLAN,
            "A has a base stock of 6,000; the limit is 5,999."),
        new Case(
            "Max total stock",
            PLANT.withSettings(draft -> draft.maxTotalStock = 11_999),
            PLAN,
            "The base stocks add up to 12,000; the limit is 11,999."),
        new Case(
            "Max overtime per run (h)",
            PLANT,
            overtime,
            "A has 2 h of overtime per run; the limit is 0."),
        new Case(
            "Max overtime per week (h)",
            onCall.withSettings(draft -> draft.maxOvertimeHoursPerWeek = 1),
            livesOnOvertime,
            "h of overtime per week; the limit is 1."),
        new Case(
            "Room for overtime",
            onCall,
            withRule(STOCKED.withOvertime(0, 17)),
            "A working day of 8 h has no room for the 17 h of overtime of A."),
        new Case(
            "Fixed slot",
            withCustomer(Demand.of(1, 1_800, 300), Plants.NONE),
            new Plan(PLAN.runs(), List.of(STOCKED.withSlots(Set.of(0)), STOCKED)),
            "The fixed-slot work of A fits its run"),
        new Case(
            "May change",
            withCustomer(Demand.of(1, 100, 0), Plants.NONE),
            PLAN,
            "K loses its fixed slot for A, and may not change."),
        new Case(
            "Max days between deliveries",
            withCustomer(Demand.of(1, 100, 0), 4),
            slot,
            "K waits up to 5 days between deliveries of A; the limit is 4."),
        new Case(
            "Stop per cycle (h)",
            PLANT.withSettings(draft -> draft.stopHours = 2),
            PLAN,
            "The plan stops for 0 h per cycle, not 2 h."),
        new Case(
            "Stop at least every (days)",
            PLANT.withSettings(
                draft -> {
                  draft.stopHours = 2;
                  draft.stopEveryDays = 4;
                }),
            plan(new Run(0, 19), new Run(Run.STOP, 2), new Run(1, 19)),
            "Two stops start 5 days apart; the limit is 4."),
        new Case(
            "Shortest cycle (days)",
            PLANT.withSettings(draft -> draft.shortestCycleDays = 6.0),
            PLAN,
            "The cycle of 5 days is below the shortest, 6 days."),
        new Case(
            "Longest cycle (days)",
            PLANT.withSettings(draft -> draft.longestCycleDays = 4.0),
            PLAN,
            "The cycle takes 5 days; the limit is 4."),
        new Case(
            "Planning step (h)",
            PLANT.withSettings(draft -> draft.stepHours = 8.0),
            PLAN,
            "A run of A has 20 h, which is off the Planning step of 8 h."),
        new Case(
            "Cycle step (days)",
            PLANT.withSettings(draft -> draft.cycleStepDays = 2.0),
            PLAN,
            "The cycle of 5 days is off the Cycle step of 2 days."));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aBreachIsToldAndScoredUnderItsName(Case broken) {
    PlanFigures figures = evaluate(broken.plant, broken.plan);
    int index = Constraints.ALL.stream().map(Constraint::name).toList().indexOf(broken.constraint);
    Ranking ranking = new Ranking(broken.plant);
    Scorecard.Tally tally =
        ranking.ofLine(
            new LineOutcome(
                broken.plant,
                broken.plan,
                broken.plan.visits(broken.plant),
                figures.products(),
                0));
    figures.products().forEach(product -> tally.add(ranking.ofProduct(product), 1));

    assertThat(figures.misses()).anyMatch(miss -> miss.contains(broken.sentence));
    assertThat(figures.withinLimits())
        .isEqualTo(Constraints.ALL.get(index).tier() == Constraint.Tier.PROMISE);
    assertThat(tally.card().points(index)).isPositive();
    assertThat(ranking.of(figures)).isGreaterThan(new Ranking(PLANT).of(evaluate(PLANT, PLAN)));
  }

  @Test
  void everyConstraintHasACaseAndTheUnbrokenPlanKeepsThemAll() {
    assertThat(cases().map(Case::constraint).distinct())
        .containsExactlyElementsOf(Constraints.ALL.stream().map(Constraint::name).toList());
    assertThat(evaluate(PLANT, PLAN).misses()).isEmpty();
    assertThat(new Ranking(PLANT).of(evaluate(PLANT, PLAN)).isFeasible()).isTrue();
  }

  @Test
  void aPlanOffStepsThatTheWorkbookDoesNotStateOnlyGetsNotes() {
    PlanFigures figures = evaluate(PLANT, plan(new Run(0, 20.5), new Run(1, 21)));

    assertThat(figures.misses()).isEmpty();
    assertThat(figures.warnings())
        .anyMatch(note -> note.contains("whole hours"))
        .anyMatch(note -> note.contains("whole days"));
  }

  @Test
  void aScoreIsNeverNan() {
    assertThatIllegalArgumentException().isThrownBy(() -> new Score(Double.NaN, 0, 0));
    assertThatIllegalArgumentException().isThrownBy(() -> new Score(0, Double.NaN, 0));
    assertThatIllegalArgumentException().isThrownBy(() -> Scorecard.ofSequence(0, Double.NaN));
  }

  private static Product product(String name) {
    return Plants.product(name, Demand.of(10, 100, 50), 100, 1, 0)
        .with(draft -> draft.stocking = new Product.Stocking(0.1, Plants.NONE));
  }

  private static Plant products(Consumer<Product.Draft> change) {
    return PLANT.withProducts(product -> product.with(change));
  }

  private static Plant withCustomer(Demand demand, double maxDays) {
    return PLANT.withProducts(
        product ->
            product.name().equals("B")
                ? product
                : product.with(
                    draft ->
                        draft.customers =
                            List.of(new Customer("K", demand, 0, true, false, maxDays))));
  }

  private static Plan plan(Run... runs) {
    return new Plan(List.of(runs), List.of(STOCKED, STOCKED));
  }

  private static Plan withRule(Rule first) {
    return new Plan(PLAN.runs(), List.of(first, STOCKED));
  }

  private static PlanFigures evaluate(Plant plant, Plan plan) {
    return Fixtures.evaluator(plant, Method.GT).evaluate(plan);
  }
}
