package org.cycleplan.internal.search.construct;

import java.util.List;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.search.score.ScoredProduct;
import org.cycleplan.internal.search.score.ShadowPrices;
import org.cycleplan.internal.search.score.SharedLimit;

/**
 * Seeks the prices at which the products together just keep the line's shared limits. Each price
 * rises while its limit is exceeded and falls while it is not, in strides that halve at each turn.
 */
final class PriceSearch {
  /**
   * A level is what the whole of a limited amount is charged, as a multiple of the typical cost.
   */
  private static final double LOWEST_LEVEL = 2e-3;

  private static final double HIGHEST_LEVEL = 1e8;
  private static final double FIRST_STRIDE = 1.5;
  private static final double STRIDE_FROM_NOTHING = 5;
  private static final double LONGEST_STRIDE = 50;
  private static final double FINEST_STRIDE = 1.1;
  private static final int MOST_ROUNDS = 20;

  /** A limit of 0 is priced as if it were this. */
  private static final double LEAST_LIMIT = 1e-3;

  private static final class Price {
    final SharedLimit limit;
    final double most;
    double level;
    double stride = FIRST_STRIDE;
    int direction;
    boolean hasTurned;

    Price(SharedLimit limit, Plant plant, double perUnit) {
      this.limit = limit;
      most = limit.most(plant);
      level = perUnit == 0 ? 0 : perUnit * Math.max(LEAST_LIMIT, most);
    }

    double perUnit() {
      return level / Math.max(LEAST_LIMIT, most);
    }

    /** Returns whether it is still on its way. */
    boolean adjust(double use) {
      int wanted = use > most ? 1 : -1;
      if (level == 0) {
        level = wanted > 0 ? LOWEST_LEVEL * STRIDE_FROM_NOTHING : 0;
        stride = STRIDE_FROM_NOTHING;
        return wanted > 0;
      }
      hasTurned |= wanted == -direction;
      stride =
          wanted == -direction
              ? Math.sqrt(stride)
              : hasTurned || direction == 0
                  ? stride
                  : Math.min(LONGEST_STRIDE, stride * FIRST_STRIDE);
      direction = wanted;
      level = Math.min(HIGHEST_LEVEL, level * Math.pow(stride, wanted));
      level = level < LOWEST_LEVEL && !hasTurned ? 0 : level;
      return level < HIGHEST_LEVEL
          && (stride > FINEST_STRIDE || wanted > 0)
          && (level == 0 || level >= LOWEST_LEVEL || wanted > 0);
    }
  }

  private final Price overtime;
  private final Price stock;
  private int rounds;

  PriceSearch(Plant plant, ShadowPrices start) {
    overtime = new Price(SharedLimit.OVERTIME, plant, start.overtime());
    stock = new Price(SharedLimit.STOCK, plant, start.stock());
  }

  ShadowPrices prices() {
    return new ShadowPrices(overtime.perUnit(), stock.perUnit());
  }

  /** What the limited amounts are charged in all; less this, a priced value bounds the true one. */
  double worthOfLimits() {
    return overtime.level + stock.level;
  }

  /** Follows what the products use at today's prices, and returns whether to try again. */
  boolean adjust(List<ScoredProduct> products) {
    ShadowPrices tried = prices();
    boolean moving = false;
    for (Price price : List.of(overtime, stock)) {
      moving |=
          price.adjust(
              products.stream().mapToDouble(product -> price.limit.use(product, tried)).sum());
    }
    return moving && ++rounds < MOST_ROUNDS;
  }
}
