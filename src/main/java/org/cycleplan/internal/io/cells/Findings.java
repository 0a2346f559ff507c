package org.cycleplan.internal.io.cells;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.cycleplan.internal.io.files.Readings;
import org.cycleplan.internal.text.InputException;

/** What reading has turned up: problems, which stop the work, and notes, which do not. */
public final class Findings {
  private static final int MOST_PROBLEMS = 200;

  public final Readings.Convention decimalMark = new Readings.Convention();
  public final Readings.Convention dateOrder = new Readings.Convention();

  private final Set<String> problems = new LinkedHashSet<>();
  private final List<String> notes = new ArrayList<>();
  private int unlisted;

  public void problem(String place, String what) {
    if (problems.size() < MOST_PROBLEMS) {
      problems.add(place + ": " + what);
    } else {
      unlisted++;
    }
  }

  public void note(String text) {
    notes.add(text);
  }

  public List<String> notes() {
    return List.copyOf(notes);
  }

  public boolean hasProblems() {
    return !problems.isEmpty();
  }

  public InputException failure() {
    List<String> all = new ArrayList<>(problems);
    if (unlisted > 0) {
      all.add("And " + unlisted + " more.");
    }
    return new InputException(all);
  }

  public void throwProblems() {
    if (hasProblems()) {
      throw failure();
    }
  }
}
