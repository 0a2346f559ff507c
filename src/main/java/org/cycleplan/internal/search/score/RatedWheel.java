package org.cycleplan.internal.search.score;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.cycleplan.internal.constraints.Score;
import org.cycleplan.internal.search.wheel.Wheel;

/**
 * A wheel with its score.
 *
 * @param prices those at which it was balanced, which are a good start for wheels like it
 */
public record RatedWheel(Wheel wheel, Score score, ShadowPrices prices) {
  public static final Comparator<RatedWheel> BEST_FIRST = Comparator.comparing(RatedWheel::score);

  public RatedWheel at(ShadowPrices other) {
    return new RatedWheel(wheel, score, other);
  }

  public RatedWheel orBetter(RatedWheel other) {
    return other.score.compareTo(score) < 0 ? other : this;
  }

  /** The best few, no two of which score alike. */
  public static List<RatedWheel> top(Collection<RatedWheel> all, int count) {
    Set<Score> seen = new HashSet<>();
    return all.stream()
        .sorted(BEST_FIRST)
        .filter(rated -> seen.add(rated.score))
        .limit(count)
        .toList();
  }

  /** The best few that differ in how often products run, and then the best of the rest. */
  public static List<RatedWheel> varied(Collection<RatedWheel> all, int count) {
    Set<List<Integer>> seen = new HashSet<>();
    List<RatedWheel> ranked = top(all, all.size());
    return Stream.concat(
            ranked.stream().filter(rated -> seen.add(rated.wheel.runCounts())), ranked.stream())
        .distinct()
        .limit(count)
        .toList();
  }

  public static RatedWheel best(Collection<RatedWheel> all) {
    return Collections.min(all, BEST_FIRST);
  }
}
