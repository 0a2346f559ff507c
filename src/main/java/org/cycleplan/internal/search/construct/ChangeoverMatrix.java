package org.cycleplan.internal.search.construct;

import java.util.stream.DoubleStream;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Run;
import org.cycleplan.internal.search.wheel.HourAllocation;

/** A plant's changeover hours as arrays, for ordering runs. Nobody changes them. */
final class ChangeoverMatrix {
  /** More than any tour without a forbidden pair takes. */
  final double prohibitive;

  /** By product + 1, so that a stop has a row; forbidden and repeated pairs are prohibitive. */
  final double[][] direct;

  /** By the products before and after a stop. */
  private final double[][] acrossStop;

  ChangeoverMatrix(Plant plant) {
    prohibitive =
        2.0
            * plant.size()
            * (1
                + DoubleStream.concat(
                        plant.changeovers().values().stream()
                            .mapToDouble(Double::doubleValue)
                            .filter(Double::isFinite),
                        plant.products().stream()
                            .mapToDouble(product -> product.changeover().hours()))
                    .max()
                    .orElse(0));
    direct = new double[plant.size() + 1][plant.size() + 1];
    for (int before = Run.STOP; before < plant.size(); before++) {
      for (int after = Run.STOP; after < plant.size(); after++) {
        direct[before + 1][after + 1] =
            before == after || plant.forbids(before, after)
                ? prohibitive
                : plant.changeoverHours(before, after);
      }
    }
    acrossStop = new double[plant.settings().stopHours() > 0 ? plant.size() : 0][plant.size()];
    for (int before = 0; before < acrossStop.length; before++) {
      for (int after = 0; after < plant.size(); after++) {
        acrossStop[before][after] =
            plant.changeoverHoursAcrossStop(before, HourAllocation.stopHours(plant), after);
      }
    }
  }

  /** The changeover before this run of a sequence. */
  double before(int[] products, int run) {
    int last = run == 0 ? products.length - 1 : run - 1;
    int earlier =
        products[last] == Run.STOP && products[run] != Run.STOP
            ? products[last == 0 ? products.length - 1 : last - 1]
            : Run.STOP;
    return earlier == Run.STOP
        ? direct[products[last] + 1][products[run] + 1]
        : acrossStop[earlier][products[run]];
  }
}
