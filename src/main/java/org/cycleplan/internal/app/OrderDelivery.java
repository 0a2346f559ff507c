package org.cycleplan.internal.app;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalInt;
import org.cycleplan.internal.figures.WorkOrder;
import org.cycleplan.internal.io.scenario.ScenarioFile;
import org.cycleplan.internal.operate.Schedule;

/** The work order of a line, or those of a site. */
public abstract class OrderDelivery extends Delivery {
  OrderDelivery(ScenarioFile scenario) {
    super(scenario);
  }

  /** By line. Where there is only one, it has no name. */
  public abstract Map<String, WorkOrder> orders();

  @Override
  final Map<String, Schedule> schedules(OptionalInt weeks) {
    Map<String, Schedule> schedules = new LinkedHashMap<>();
    orders().forEach((line, order) -> schedules.put(line, Schedule.of(order, weeks)));
    return schedules;
  }
}
