package org.cycleplan.internal.evaluation.lattice;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.StreamSupport;

/** Follows arrivals alone, then in the pools that {@link Pooling} names, and at last as one. */
record TrailPools(Pooling pooling, double lastHour, boolean usesAllCores) {
  /** A trail has backlogs of its own until it has joined its pool. */
  private static final int MOST_HELD = 16;

  /** Follows the arrival with this index on its own, through no more than so many runs. */
  interface Alone {
    Trail follow(int index, int runs);
  }

  /** For base stocks from the floor on, in slots. */
  void follow(List<Arrival> arrivals, Alone alone, double floor) {
    Map<Pooling.Key, List<Integer>> pooled = new LinkedHashMap<>();
    for (int index = 0; index < arrivals.size(); index++) {
      pooled.computeIfAbsent(pooling.key(arrivals.get(index)), key -> new ArrayList<>()).add(index);
    }
    int lastRunApart = pooling.runsApart(floor) + pooling.solved().queue().windows.size() - 1;
    List<Pool> pools =
        StreamSupport.stream(pooled.entrySet().spliterator(), usesAllCores)
            .map(
                members -> {
                  Pool pool = new Pool(pooling.lastKind(members.getKey()));
                  followAlone(members.getValue(), alone, pooling.afterRuns(members.getKey()), pool);
                  pool.follow(lastHour, lastRunApart - members.getKey().window());
                  return pool;
                })
            .toList();
    Map<Place, Pool> merged = new LinkedHashMap<>();
    pools.stream()
        .filter(Pool::waits)
        .forEach(pool -> merged.merge(pool.place(), pool, Pool::with));
    StreamSupport.stream(merged.values().spliterator(), usesAllCores)
        .forEach(pool -> pool.follow(lastHour, Integer.MAX_VALUE));
  }

  /** One pool can have most of the arrivals, so its members share the cores too. */
  private void followAlone(List<Integer> members, Alone alone, int runs, Pool pool) {
    for (int from = 0; from < members.size(); from += MOST_HELD) {
      List<Integer> some = members.subList(from, Math.min(members.size(), from + MOST_HELD));
      StreamSupport.stream(some.spliterator(), usesAllCores)
          .map(index -> alone.follow(index, runs))
          .toList()
          .forEach(pool::addIfWaiting);
    }
  }

  /** The run that pools have reached is counted from the start of their cycle of arrival. */
  private record Place(Pooling.Kind kind, int run) {}

  /** Trails at the end of one run, which share their later legs. The first stands for all. */
  private static final class Pool {
    private final List<Trail> trails = new ArrayList<>();
    private final Pooling.Kind kind;
    private double share;

    Pool(Pooling.Kind kind) {
      this.kind = kind;
    }

    void addIfWaiting(Trail trail) {
      if (trail.waits) {
        add(List.of(trail), trail.arrival.share());
      }
    }

    Pool with(Pool other) {
      add(other.trails, other.share);
      return this;
    }

    private void add(List<Trail> others, double theirShare) {
      share += theirShare;
      if (!trails.isEmpty()) {
        trails.get(0).takeOver(others.get(0), theirShare / share);
      }
      trails.addAll(others);
    }

    boolean waits() {
      return !trails.isEmpty() && trails.get(0).waits;
    }

    Place place() {
      return new Place(kind, trails.get(0).arrival.window() + trails.get(0).runs);
    }

    void follow(double lastHour, int mostRuns) {
      if (trails.isEmpty()) {
        return;
      }
      Trail first = trails.get(0);
      int known = first.legs.size();
      double from = first.elapsed;
      double ahead =
          trails.stream()
              .mapToDouble(trail -> from - trail.elapsed + trail.arrival.widthHours())
              .max()
              .orElseThrow();
      first.follow(lastHour + ahead, mostRuns);
      Legs.Shared since = new Legs.Shared(first.legs.subList(known, first.legs.size()));
      trails.subList(1, trails.size()).forEach(trail -> trail.goOnLike(first, since, from));
    }
  }
}
