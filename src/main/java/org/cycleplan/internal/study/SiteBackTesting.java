package org.cycleplan.internal.study;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cycleplan.internal.evaluation.lattice.Method;
import org.cycleplan.internal.figures.LineFigures;
import org.cycleplan.internal.figures.Study;
import org.cycleplan.internal.plant.Product;
import org.cycleplan.internal.plant.site.LinePart;
import org.cycleplan.internal.plant.site.Routing;
import org.cycleplan.internal.plant.site.Site;
import org.cycleplan.internal.search.assign.SitePlanner;
import org.cycleplan.internal.search.budget.RunContext;
import org.cycleplan.internal.text.InputException;

/** A site's back-test: lines and wheels are chosen on the first share of the history alone. */
public final class SiteBackTesting {
  private SiteBackTesting() {}

  /** By the name of each line that then has work. */
  public static Map<String, Study.BackTest> of(
      Site site, double share, Method method, RunContext context) {
    context.progress().accept("Planning on the first part of the history");
    Site earlier =
        site.withRoutings(
            line ->
                routing -> {
                  Product known =
                      KnownSoFar.knownUpTo(
                          routing.recorded(),
                          share * requireNonNull(routing.recorded().history()).spanHours(),
                          line.settings().calendar());
                  return new Routing(known, known, routing.extraCost());
                });
    if (IntStream.range(0, site.products().size()).noneMatch(earlier::hasOrders)) {
      throw new InputException("the first part of the history has no orders to plan on.");
    }
    Map<String, Study.BackTest> tests = new LinkedHashMap<>();
    for (LineFigures planned :
        new SitePlanner(earlier, method, context.quietly(), Optional.empty()).optimize().lines()) {
      LinePart part = planned.part();
      LinePart whole =
          new LinePart(
              site.lines().get(earlier.lines().indexOf(part.line())),
              part.portions(),
              part.stockLimit());
      tests.put(
          part.name(), BackTesting.of(planned.figures(), whole.recordedPlant(), share, context));
    }
    return tests;
  }
}
