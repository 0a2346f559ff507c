package org.cycleplan;

import org.cycleplan.internal.figures.RunLoad;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Visit;

/**
 * One place in a cycle.
 *
 * @param line empty, unless the workbook has several
 * @param product its name, or "Stop"
 * @param startHour in working hours from the start of the cycle, or of a work order's first day
 * @param hours with the changeover
 * @param quantity the units that it is expected to make
 */
public record Run(
    String line,
    String product,
    double startHour,
    double hours,
    double changeoverHours,
    double quantity) {
  static Run of(String line, Plant plant, RunLoad load) {
    Visit visit = load.visit();
    return new Run(
        line,
        plant.nameOf(visit.product()),
        visit.start(),
        visit.hours(),
        visit.changeoverHours(),
        visit.product() < 0 ? 0 : load.expected().quantity(plant.product(visit.product())));
  }
}
