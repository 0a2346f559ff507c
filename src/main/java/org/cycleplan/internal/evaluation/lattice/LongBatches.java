package org.cycleplan.internal.evaluation.lattice;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.cycleplan.internal.plant.Lots;

/**
 * An on-period whose batches take half a stretch or more. One starts at the beginning of a stretch,
 * if there is a shortfall in its middle, so that one which an order sets off is on average neither
 * early nor late.
 */
record LongBatches(Stretches line, Lots lots, LotLine.Grid grid) {
  /** A batch that is under way, with the shortfall at a moment of the stretch in which it began. */
  private record Started(Cells shortfall, double startHour, double seenHour) {}

  Cells follow(Cells start, double from, double to) {
    double batch = lots.batch();
    int perBatch = (int) Math.ceil(batch / grid.stretchHours() - 1e-7);
    double width = batch / perBatch;
    Deque<Started> underWay = new ArrayDeque<>();
    Cells free = start;
    double seen = from;
    for (int stretch = 0; stretch * width <= to - from + 1e-7 * batch; stretch++) {
      double begin = Math.min(to, from + stretch * width);
      double end = Math.min(to, begin + width);
      double middle = (begin + end) / 2;
      boolean fits = lots.roundedDown(to - begin) > 0;
      // The last batch is started by whatever is ordered up to the last moment at which it fits.
      double lastCall =
          fits && lots.roundedDown(to - begin - width) <= 0 ? Math.max(begin, to - batch) : middle;
      double decided = Math.min(middle, lastCall);
      free = line.after(free, seen, decided);
      seen = decided;
      if (underWay.size() == perBatch) {
        Started done = underWay.remove();
        free = free.plus(line.after(done.shortfall, done.seenHour, seen).less(line.batchSlots), 1);
      }
      Cells starting = free.none();
      if (fits) {
        boolean inLot = stretch * width < lots.firstLot() - width / 2;
        starting = inLot ? free : free.aboveZero();
        free = inLot ? free.none() : free.zeroOrLess();
      }
      underWay.add(
          new Started(line.unlessBusy(starting, seen, lots.roundedDown(to - begin)), begin, seen));
      if (line.isWatched() && end - begin > 1e-6 * batch) {
        List<Arrival.Part> parts =
            new ArrayList<>(
                List.of(
                    new Arrival.Part(
                        line.after(free, seen, middle), whenFree(to - begin, to - end))));
        for (Started each : underWay) {
          parts.add(
              new Arrival.Part(
                  line.after(each.shortfall, each.seenHour, middle),
                  line.on(to - each.startHour, Double.NaN)));
        }
        line.show(middle, end - begin, parts, false);
      }
      if (lastCall > seen) {
        free = line.after(free, seen, lastCall);
        underWay.add(
            new Started(
                line.after(underWay.removeLast().shortfall, seen, lastCall)
                    .plus(free.aboveZero(), 1),
                begin,
                lastCall));
        free = free.zeroOrLess();
        seen = lastCall;
      }
    }
    return line.after(free, seen, to);
  }

  /**
   * An order that finds the line free starts a batch, and within one stretch the batches that still
   * fit can become one fewer.
   */
  private OnPeriodLeft whenFree(double most, double least) {
    double fitting = lots.roundedDown(most);
    double share = fitting <= least ? 1 : Math.max(0, (most - fitting) / (most - least));
    return OnPeriodLeft.of(
        new double[] {most, least}, new double[] {share, 1 - share}, lots, 0, grid.slotHours());
  }
}
