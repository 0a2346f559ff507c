package org.cycleplan.internal.operate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.cycleplan.internal.Fixtures;
import org.cycleplan.internal.Plants;
import org.cycleplan.internal.figures.WorkOrder;
import org.cycleplan.internal.plant.Demand;
import org.cycleplan.internal.plant.Lots;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.Rule;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.plant.Settings;
import org.cycleplan.internal.plant.Today;
import org.cycleplan.internal.plant.Visit;
import org.cycleplan.internal.plant.WorkCalendar;
import org.cycleplan.internal.report.Listing;
import org.cycleplan.internal.report.RunTables;
import org.junit.jupiter.api.Test;

/** Runs on the calendar, by hand-counted hours. */
class ScheduleTest {
  private static final LocalDate MONDAY = LocalDate.of(2027, 1, 4);
  private static final Product PRODUCT = Plants.product("A", Demand.of(8, 100, 30), 100, 1, 10);

  @Test
  void aRunOfSeveralDaysIsOneEntryAndEndsAtMidnightOfItsLastDay() {
    Schedule schedule = schedule(plant(24, Set.of(), false), 1, new Run(0, 72), new Run(1, 48));
    assertThat(schedule.entries()).hasSize(2).allMatch(entry -> entry.stretches().size() == 1);
    Listing table = RunTables.schedule(schedule, "line.xlsx");
    assertThat(table.title()).isEqualTo("Schedule for line.xlsx, 2027-01-04 to 2027-01-10");
    assertThat(IntStream.range(0, 5).mapToObj(column -> table.text(table.lines().get(0), column)))
        .containsExactly("2027-01-04", "00:00", "2027-01-06", "24:00", "72");
  }

  @Test
  void aRunMakesItsCyclesDemandAndIdlesForTheRest() {
    Schedule schedule = schedule(plant(8, Set.of(), false), 1, new Run(0, 20), new Run(1, 20));
    Schedule.Entry first = schedule.entries().get(0);
    assertThat(schedule.quantity(first)).contains(800.0);
    assertThat(first.expected().orElseThrow().idleHours()).isCloseTo(20 - 1 - 8, within(0.01));
    assertThat(schedule.load())
        .isEqualTo(
            "The line's load is 45%: of the cycle's 40 h, about 16 go to production and 2 to"
                + " changeovers, and 22 are idle.");
  }

  @Test
  void batchesAndLotsAreInTheInstructions() {
    Plant plant =
        plant(8, Set.of(), false)
            .withProducts(product -> product.with(draft -> draft.lots = new Lots(200, 500)));
    assertThat(schedule(plant, 1, new Run(0, 20), new Run(1, 20)).entries().get(0).instruction())
        .isEqualTo(
            "Skip the run if no order is waiting. Change over (1 h). Make open orders only, in"
                + " whole batches of 200, and at least 600.");
  }

  @Test
  void aHolidayPutsRunsOffUnlessWeekdaysAreKept() {
    Run[] runs = {new Run(0, 24), new Run(Run.STOP, 4), new Run(1, 12)};
    Set<LocalDate> wednesday = Set.of(MONDAY.plusDays(2));
    assertThat(schedule(plant(8, wednesday, false), 2, runs).entries().get(3).start())
        .isEqualTo(MONDAY.plusDays(8).atTime(8, 0));
    List<Schedule.Entry> kept = schedule(plant(8, wednesday, true), 2, runs).entries();
    assertThat(kept.get(3).start()).isEqualTo(MONDAY.plusWeeks(1).atTime(8, 0));
    // The stop stays whole, and the runs have 28 of their 36 h.
    assertThat(kept.stream().mapToDouble(Schedule.Entry::hours).toArray())
        .containsExactly(new double[] {24 * 28 / 36.0, 4, 12 * 28 / 36.0, 24, 4, 12}, within(1e-6));
  }

  @Test
  void theNextCycleKeepsItsWeekdaysToo() {
    Plant plant = plant(8, Set.of(MONDAY.plusDays(2), MONDAY.plusDays(11)), true);
    WorkOrder order =
        new NextCycle(
                plant,
                plan(new Run(0, 20), new Run(1, 20)),
                List.of(800.0, 800.0),
                List.of(),
                new Today(MONDAY.plusWeeks(1), List.of(0.0, 0.0), List.of(), MONDAY))
            .workOrder();
    assertThat(order.cycle().runs().stream().mapToDouble(Visit::hours).sum()).isEqualTo(32);
    assertThat(
            Schedule.of(order, OptionalInt.of(2))
                .entries()
                .get(order.cycle().runs().size())
                .start())
        .isEqualTo(MONDAY.plusWeeks(2).atTime(8, 0));
  }

  private static Plant plant(double hoursPerDay, Set<LocalDate> holidays, boolean keepWeekdays) {
    return new Plant(
        Settings.of(
                new WorkCalendar(
                    hoursPerDay, 5, WorkCalendar.defaultDayStart(hoursPerDay), MONDAY, holidays))
            .with(draft -> draft.keepWeekdays = keepWeekdays),
        List.of(PRODUCT, PRODUCT),
        Map.of());
  }

  private static Plan plan(Run... runs) {
    return new Plan(List.of(runs), Collections.nCopies(2, Rule.plain(Set.of())));
  }

  private static Schedule schedule(Plant plant, int weeks, Run... runs) {
    return Schedule.of(Fixtures.planner(plant).evaluate(plan(runs)), OptionalInt.of(weeks));
  }
}
