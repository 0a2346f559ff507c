package org.cycleplan.internal.app;

import java.util.List;
import org.cycleplan.internal.figures.SiteFigures;
import org.cycleplan.internal.io.scenario.ScenarioFile;

/** A report on the wheel of a line, or on those of a site. */
public abstract class WheelDelivery extends Delivery {
  WheelDelivery(ScenarioFile scenario) {
    super(scenario);
  }

  /** With one line, it has no name. */
  public abstract SiteFigures site();

  /** The plans of a comparison, or else none. */
  public abstract List<SiteFigures.Alternative> policies();
}
