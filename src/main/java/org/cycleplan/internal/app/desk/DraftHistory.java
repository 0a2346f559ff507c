package org.cycleplan.internal.app.desk;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.cycleplan.internal.io.files.InputLimits;

/** The drafts so far, for undo and redo, and which of them the planner has a file of. */
final class DraftHistory {
  private static final int MOST_STEPS = 100;
  private static final long MOST_BYTES = 1_024 * InputLimits.MEGABYTE;

  private final List<Draft> steps = new ArrayList<>();
  private final Set<Draft> saved = new HashSet<>();
  private int place = -1;

  Optional<Draft> current() {
    return place < 0 ? Optional.empty() : Optional.of(steps.get(place));
  }

  void add(Draft draft) {
    steps.subList(place + 1, steps.size()).clear();
    steps.add(draft);
    while (steps.size() > MOST_STEPS
        || (steps.size() > 2
            && files().distinct().mapToLong(file -> file.toFile().length()).sum() > MOST_BYTES)) {
      steps.remove(0);
    }
    saved.retainAll(steps);
    place = steps.size() - 1;
  }

  /** A step of −1 undoes, and one of 1 does again. */
  boolean canGo(int step) {
    return place + step >= 0 && place + step < steps.size();
  }

  void go(int step) {
    place += canGo(step) ? step : 0;
  }

  void markSaved() {
    current().ifPresent(saved::add);
  }

  boolean isUnsaved() {
    return current().filter(draft -> !saved.contains(draft)).isPresent();
  }

  Stream<Path> files() {
    return steps.stream().flatMap(Draft::files);
  }
}
