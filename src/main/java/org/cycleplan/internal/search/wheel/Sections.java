package org.cycleplan.internal.search.wheel;

import java.util.Arrays;
import org.cycleplan.internal.plant.Plant;
import org.cycleplan.internal.plant.Run;

/**
 * The parts of a wheel between which hours cannot move freely: its turns, which keep their length,
 * and the stretches from one stop to the next, which have a longest one.
 */
public final class Sections {
  private final int[] turnOf;
  private final int[] stretchOf;

  /** For each stretch, the steps by which it may still grow. */
  private final int[] room;

  public Sections(Plant plant, Wheel wheel) {
    this(plant, wheel, wheel.turnsOfRuns());
  }

  Sections(Plant plant, Wheel wheel, int[] turnOf) {
    this.turnOf = turnOf;
    int longest = longestStretch(plant);
    int[] stops = longest == Integer.MAX_VALUE ? new int[0] : wheel.runsOf(Run.STOP);
    stretchOf = new int[wheel.size()];
    room = new int[Math.max(1, stops.length)];
    Arrays.fill(room, stops.length == 0 ? Integer.MAX_VALUE : longest);
    int passed = 0;
    for (int run = 0; run < wheel.size() && stops.length > 0; run++) {
      passed += wheel.products()[run] == Run.STOP ? 1 : 0;
      stretchOf[run] = passed % stops.length;
      room[stretchOf[run]] -= wheel.steps()[run];
    }
  }

  /** In steps, with its stop; the largest int if there is no limit. */
  public static int longestStretch(Plant plant) {
    return (int)
        Math.max(1, plant.settings().longestStopGapHours() / plant.settings().stepHours() + 1e-9);
  }

  /** Whether so many steps may go from one run to another. */
  public boolean allowShift(int from, int to, int steps) {
    return turnOf[from] == turnOf[to] && (stretchOf[from] == stretchOf[to] || room(to) >= steps);
  }

  /** Any steps may move between runs for which this is the same. */
  public int of(int run) {
    return turnOf[run] * room.length + stretchOf[run];
  }

  /** The steps by which the run's stretch may grow; below 0 if it is too long. */
  int room(int run) {
    return room[stretchOf[run]];
  }

  /** The steps by which stretches are too long. */
  public int excess() {
    return Arrays.stream(room).map(steps -> Math.max(0, -steps)).sum();
  }
}
