package org.cycleplan.internal.search.score;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cycleplan.internal.constraints.Score;
import org.cycleplan.internal.search.wheel.Wheel;

/** A wheel with its score. */
public record RatedWheel(Wheel wheel, Score score) {
  public static final Comparator<RatedWheel> BEST_FIRST = Comparator.comparing(RatedWheel::score);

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

  public static RatedWheel best(Collection<RatedWheel> all) {
    return Collections.min(all, BEST_FIRST);
  }
}
