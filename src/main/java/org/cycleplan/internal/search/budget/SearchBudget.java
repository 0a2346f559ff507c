package org.cycleplan.internal.search.budget;

import java.util.List;
import org.cycleplan.internal.plant.Plant;

/**
 * What each stage of a search may spend. Effort is counted in multiplications, of which a core does
 * about two billion a second.
 *
 * @param denseScans around the best cycle length, each a factor up and down
 * @param denseLengths the lengths that each of those scans tries on either side
 * @param screening the local search with the coarse model
 * @param finalists how many wheels are rated with the fine model
 * @param polishing the local search with the fine model
 */
public record SearchBudget(
    List<Double> denseScans,
    int denseLengths,
    Runs runs,
    Improvement screening,
    int finalists,
    Improvement polishing,
    Balancing balancing) {
  /**
   * The sharing out of one wheel's hours.
   *
   * @param effort the most that it may take for ten products
   * @param leastGain it goes on to finer shifts after a round that gains less than this share
   */
  public record Balancing(double effort, double leastGain) {}

  /**
   * The stage that chooses how often each product runs.
   *
   * @param lengthRatio between the cycle lengths that it tries
   * @param countsTriedInFull up to so many combinations of numbers of runs, all are estimated
   * @param arranged how many of the estimates are put in order
   * @param spacingJumps for ordering each
   * @param balanced how many of those have their hours balanced
   * @param thorough whether the best of those also walk to other lengths, and small wheels are
   *     repeated
   */
  public record Runs(
      double lengthRatio,
      int countsTriedInFull,
      int arranged,
      int spacingJumps,
      int balanced,
      boolean thorough) {}

  /**
   * A stage of local search.
   *
   * @param starts how many wheels it improves, side by side
   * @param effort the most that each may take
   * @param patience the effort without a gain after which each stops
   * @param largeMoves whether it also changes runs and length, and balances the wheel again
   */
  public record Improvement(int starts, double effort, double patience, boolean largeMoves) {
    Improvement times(double factor) {
      return new Improvement(starts, factor * effort, factor * patience, largeMoves);
    }

    /** One start, which soon gives up. */
    public Improvement brief() {
      return new Improvement(1, effort, patience / 4, largeMoves);
    }
  }

  /** For a plan that only informs a comparison. */
  public static final SearchBudget LIGHT =
      new SearchBudget(
          List.of(1.15),
          /* denseLengths= */ 2,
          new Runs(
              /* lengthRatio= */ 1.3,
              /* countsTriedInFull= */ 0,
              /* arranged= */ 4,
              /* spacingJumps= */ 5,
              /* balanced= */ 2,
              /* thorough= */ true),
          new Improvement(
              /* starts= */ 2, /* effort= */ 2e8, /* patience= */ 1e8, /* largeMoves= */ true),
          /* finalists= */ 2,
          new Improvement(
              /* starts= */ 2, /* effort= */ 2e8, /* patience= */ 1e8, /* largeMoves= */ false),
          new Balancing(/* effort= */ 1.5e9, /* leastGain= */ 0));

  /** A plant of up to so many products is cheap to solve, and its cost jumps with every choice. */
  private static final int FEW_PRODUCTS = 6;

  /** With more products, rounding evens out, so that the best wheels cost all but the same. */
  private static final int MANY_PRODUCTS = 20;

  /** For estimating what an eased limit saves, on a plant that is not tiny. */
  public static SearchBudget rough(Plant plant) {
    Runs runs = LIGHT.runs;
    return new SearchBudget(
        LIGHT.denseScans,
        LIGHT.denseLengths,
        new Runs(
            runs.lengthRatio,
            0,
            runs.arranged,
            runs.spacingJumps,
            isLarge(plant) ? 1 : runs.balanced,
            false),
        LIGHT.screening.times(0),
        LIGHT.finalists,
        LIGHT.polishing,
        // On a large plant, many rounds that each gain little add up.
        new Balancing(LIGHT.balancing.effort, /* leastGain= */ isLarge(plant) ? 0 : 1e-3));
  }

  /** For the plan that is recommended. A small plant is searched harder. */
  public static SearchBudget full(Plant plant) {
    boolean small = isSmall(plant);
    boolean smooth = hasSmoothCost(plant);
    boolean severalRuns = plant.products().stream().anyMatch(product -> product.maxRuns() > 1);
    return new SearchBudget(
        smooth ? List.of(1.14, 1.05) : List.of(1.25, 1.07),
        /* denseLengths= */ smooth ? 4 : 6,
        new Runs(
            /* lengthRatio= */ 1.08,
            /* countsTriedInFull= */ 300,
            /* arranged= */ small ? 16 : 12,
            /* spacingJumps= */ 30,
            /* balanced= */ small ? 8 : 4,
            /* thorough= */ true),
        new Improvement(
            /* starts= */ small && severalRuns ? 4 : 2,
            /* effort= */ small ? 2e9 : 1.2e9,
            /* patience= */ small ? 8e8 : 4e8,
            /* largeMoves= */ true),
        /* finalists= */ small ? 8 : smooth ? 4 : 6,
        new Improvement(
            /* starts= */ isLarge(plant) ? 1 : 2,
            /* effort= */ 1.5e9,
            /* patience= */ 6e8,
            /* largeMoves= */ small),
        new Balancing(/* effort= */ 3e9, /* leastGain= */ 0));
  }

  /** Few products, recorded orders and lots all make the cost jump from one wheel to the next. */
  public static boolean hasSmoothCost(Plant plant) {
    return !isSmall(plant)
        && !plant.hasHistory()
        && plant.products().stream().allMatch(product -> product.lots().isAny());
  }

  private static boolean isSmall(Plant plant) {
    return plant.products().stream().filter(product -> product.unitsPerWeek() > 0).count()
        <= FEW_PRODUCTS;
  }

  public static boolean isLarge(Plant plant) {
    return plant.size() > MANY_PRODUCTS;
  }

  public SearchBudget {
    denseScans = List.copyOf(denseScans);
  }

  /** With the effort of the two local searches multiplied; 0 switches one off. */
  public SearchBudget withLocalSearchTimes(double screeningFactor, double polishingFactor) {
    return new SearchBudget(
        denseScans,
        denseLengths,
        runs,
        screening.times(screeningFactor),
        finalists,
        polishing.times(polishingFactor),
        balancing);
  }

  public SearchBudget withoutDenseScans() {
    return new SearchBudget(
        List.of(), denseLengths, runs, screening, finalists, polishing, balancing);
  }

  public SearchBudget withoutChoosingRuns() {
    return new SearchBudget(
        denseScans,
        denseLengths,
        new Runs(runs.lengthRatio, 0, 0, 0, 0, false),
        screening,
        finalists,
        polishing,
        balancing);
  }
}
