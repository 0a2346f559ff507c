package org.cycleplan.internal.constraints;

import java.util.List;

/** The one list. A plan's misses are told in this order. */
public final class Constraints {
  static final Constraint FORBIDDEN_PAIRS = new ForbiddenPairs();

  public static final List<Constraint> ALL =
      List.of(
          new LineCapacity(),
          new KeepingUp(),
          new OnTimeTarget(),
          new FillRateTarget(),
          new ShelfLife(),
          FORBIDDEN_PAIRS,
          new MaxRuns(),
          new MaxTurnsApart(),
          new WholeTurns(),
          new MinRun(),
          new RoomForLot(),
          new MaxStock(),
          new MaxTotalStock(),
          new MaxOvertimePerRun(),
          new MaxOvertimePerWeek(),
          new RoomForOvertime(),
          new FixedSlotFit(),
          new LockedSlots(),
          new DeliveryGap(),
          new StopPerCycle(),
          new StopGap(),
          new ShortestCycle(),
          new LongestCycle(),
          new PlanningStep(),
          new CycleStep());

  private Constraints() {}
}
