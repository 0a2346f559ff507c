package org.cycleplan.internal.workbook;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.cycleplan.internal.files.InputException;
import org.cycleplan.internal.files.Readings;

/** What reading has turned up: problems, which stop the work, and notes, which do not. */
final class Findings {
  private static final int MOST_PROBLEMS = 200;

  final Readings.Convention decimalMark = new Readings.Convention();
  final Readings.Convention dateOrder = new Readings.Convention();

  private final Set<String> problems = new LinkedHashSet<>();
  private final List<String> notes = new ArrayList<>();
  private int unlisted;

  void problem(String place, String what) {
    if (problems.size() < MOST_PROBLEMS) {
      problems.add(place + ": " + what);
    } else {
      unlisted++;
    }
  }

  void note(String text) {
    notes.add(text);
  }

  List<String> notes() {
    return List.copyOf(notes);
  }

  boolean hasProblems() {
    return !problems.isEmpty();
  }

  InputException failure() {
    List<String> all = new ArrayList<>(problems);
    if (unlisted > 0) {
      all.add("And " + unlisted + " more.");
    }
    return new InputException(all);
  }

  void throwProblems() {
    if (hasProblems()) {
      throw failure();
    }
  }
}
