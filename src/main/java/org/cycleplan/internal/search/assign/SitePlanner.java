package org.cycleplan.internal.search.assign;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.cycleplan.internal.constraints.SiteRanking;
import org.cycleplan.internal.evaluation.lattice.Method;
import org.cycleplan.internal.figures.LineFigures;
import org.cycleplan.internal.figures.SiteFigures;
import org.cycleplan.internal.plant.site.Site;
import org.cycleplan.internal.search.budget.RunContext;
import org.cycleplan.internal.search.score.Policy;

/**
 * Plans a site: estimates choose a few assignments, a light search of each line ranks them, and the
 * best get the full search.
 */
public final class SitePlanner {
  /**
   * An assignment whose estimate is dearer than the best by more than this share is not searched.
   */
  private static final double ESTIMATE_ERROR = 0.1;

  /** The full search seldom gains more than this on the light one. */
  private static final double LIGHT_ERROR = 0.01;

  /** The products of all the assignments that get each search, within bounds. */
  private static final int LIGHT_PRODUCTS = 80;

  private static final int FULL_PRODUCTS = 30;
  private static final int MOST_LIGHT = 10;
  private static final int MOST_FULL = 3;

  /** Where the estimate promised more than the wheels keep, it is made again with fewer hours. */
  private static final double[] RESERVES = {0, 0.02, 0.06};

  private final Site site;
  private final RunContext context;
  private final Optional<SiteFigures> current;
  private final LineWheels wheels;
  private final List<SiteFigures> planned = new ArrayList<>();

  /**
   * Makes a search to be run once, whose plan is never worse than a current one that is on the
   * steps.
   */
  public SitePlanner(Site site, Method method, RunContext context, Optional<SiteFigures> current) {
    this.site = site;
    this.context = context;
    this.current = current;
    wheels = new LineWheels(method, context, current.map(SiteFigures::lines).orElse(List.of()));
  }

  public int failedSolves() {
    return wheels.failedSolves();
  }

  public SiteFigures optimize() {
    Shortlist shortlist = new Shortlist(site, context);
    Optional<Assignment> known =
        current
            .filter(figures -> figures.unplanned().isEmpty())
            .map(
                figures ->
                    Assignment.of(site, figures.lines().stream().map(LineFigures::part).toList()));
    known.ifPresent(this::plan);
    context.progress().accept("Choosing a line for each product");
    List<Estimator.Rated> whole = shortlist.of(false, 0, known);
    boolean hopeless =
        whole.get(0).estimate().hoursShort() > 0
            && whole.get(0).assignment().parts(site).stream()
                .anyMatch(part -> part.plant().load() > 1);
    if (!hopeless) {
      planWithReserves(
          whole,
          reserve -> shortlist.of(false, reserve, known),
          figures -> figures.split().isEmpty());
    }
    if (shortlist.canSplit()
        && planned.stream().noneMatch(figures -> figures.feasible() && figures.split().isEmpty())
        && !(context.stopped() && !planned.isEmpty())) {
      context.progress().accept("Choosing which products to split");
      Optional<Assignment> start =
          known
              .filter(given -> !given.split().isEmpty())
              .or(() -> Optional.of(whole.get(0).assignment()));
      planWithReserves(
          shortlist.of(true, 0, start),
          reserve -> shortlist.of(true, reserve, start),
          figures -> true);
      tuneShares();
    }
    // Overtime may carry a line that its hours alone cannot.
    if (hopeless
        && (planned.stream().noneMatch(SiteFigures::feasible)
            || whole.get(0).assignment().parts(site).stream()
                .anyMatch(part -> Policy.OVERTIME.isOpenTo(part.plant())))) {
      plan(whole.get(0).assignment());
    }
    return settle();
  }

  private void planWithReserves(
      List<Estimator.Rated> first,
      DoubleFunction<List<Estimator.Rated>> withReserve,
      Predicate<SiteFigures> counts) {
    for (double reserve : RESERVES) {
      List<Estimator.Rated> rated = reserve == 0 ? first : withReserve.apply(reserve);
      Estimator.Rated best = rated.get(0);
      rated.stream()
          .filter(
              each ->
                  each.equals(best)
                      || (each.split() == best.split()
                          && each.estimate().keepsPromises() == best.estimate().keepsPromises()
                          && each.estimate().hoursShort() == 0
                          && each.estimate().cost(0)
                              <= (1 + ESTIMATE_ERROR) * best.estimate().cost(0)))
          .limit(
              Math.max(
                  2,
                  Math.min(
                      best.estimate().stock() > site.maxTotalStock() / 2
                          ? MOST_LIGHT / 3
                          : MOST_LIGHT,
                      LIGHT_PRODUCTS / site.products().size())))
          .takeWhile(each -> planned.isEmpty() || !context.stopped())
          .forEach(each -> plan(each.assignment()));
      if (context.stopped()
          || !best.estimate().keepsPromises()
          || planned.stream().anyMatch(counts.and(SiteFigures::feasible))) {
        return;
      }
    }
  }

  private void plan(Assignment assignment) {
    planned.stream()
        .filter(SiteFigures::feasible)
        .min(SiteRanking.bestFirst())
        .ifPresent(best -> context.costInHand().accept(best.totalCost()));
    context.progress().accept("Planning each line");
    planned.add(
        SiteStock.within(new SiteFigures(site, wheels.light(assignment.parts(site))), wheels));
  }

  private void tuneShares() {
    context.progress().accept("Sharing out the split products");
    SiteFigures best = Collections.min(planned, SiteRanking.bestFirst());
    Assignment assignment =
        Assignment.of(site, best.lines().stream().map(LineFigures::part).toList());
    planned.add(
        SiteStock.within(
            new ShareTuning(site, wheels, context)
                .of(new SiteFigures(site, wheels.light(assignment.parts(site)))),
            wheels));
  }

  private SiteFigures settle() {
    context.progress().accept("Checking the best wheels closely");
    List<SiteFigures> ranked = planned.stream().sorted(SiteRanking.bestFirst()).toList();
    SiteFigures first = ranked.get(0);
    Stream<SiteFigures> finalists =
        ranked.stream()
            .filter(
                each ->
                    each.equals(first)
                        || (!context.stopped()
                            && each.split().size() == first.split().size()
                            && each.feasible()
                            && each.totalCost() <= (1 + LIGHT_ERROR) * first.totalCost()))
            .limit(Math.max(1, Math.min(MOST_FULL, FULL_PRODUCTS / site.products().size())))
            .map(each -> new SiteFigures(site, wheels.full(SiteStock.withLimits(each))));
    return Stream.concat(
            finalists,
            current
                .filter(
                    figures ->
                        figures.lines().stream()
                            .allMatch(
                                line ->
                                    line.figures()
                                            .plan()
                                            .isOnSteps(line.figures().plant().settings())
                                        && line.figures().keepsUp()))
                .stream())
        .min(SiteRanking.bestFirst())
        .orElseThrow();
  }
}
