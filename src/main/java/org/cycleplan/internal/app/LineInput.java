package org.cycleplan.internal.app;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.cycleplan.internal.demand.ForecastDemand;
import org.cycleplan.internal.figures.PeriodLoad;
import org.cycleplan.internal.io.scenario.ScenarioFile;
import org.cycleplan.internal.plant.Plan;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.site.LinePart;

/**
 * One line as a use case takes it.
 *
 * @param plant with the demand that a wheel is designed for
 * @param periods those of the forecast that it is designed for
 */
record LineInput(
    String name, Plant plant, Plant recordedPlant, Optional<Plan> plan, List<PeriodLoad> periods) {
  static LineInput of(ScenarioFile scenario) {
    return new LineInput(
        scenario.name(),
        scenario.plant(),
        scenario.recordedPlant(),
        scenario.plan(),
        scenario.periodLoads());
  }

  static LineInput of(ScenarioFile scenario, LinePart part, Optional<Plan> plan) {
    Plant recorded = part.recordedPlant();
    return new LineInput(
        part.name(),
        part.plant(),
        recorded,
        plan,
        new ForecastDemand(
                recorded,
                part.forecast(scenario.forecast()),
                recorded.calendar().firstDay(LocalDate.now(ZoneId.systemDefault())))
            .loads());
  }
}
