package org.cycleplan.internal.io.cells;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.cycleplan.internal.figures.Intake;
import org.cycleplan.internal.io.files.Readings;
import org.cycleplan.internal.plant.columns.Column;
import org.cycleplan.internal.text.InputException;

/** What reading has turned up: problems, which stop the work, and notes, which do not. */
public final class Findings {
  private static final int MOST_PROBLEMS = 200;

  public final Readings.Convention decimalMark = new Readings.Convention();
  public final Readings.Convention dateOrder = new Readings.Convention();

  private final Set<String> problems;
  private final List<String> notes;
  private final AtomicInteger unlisted;
  private final List<Intake> intakes;

  public Findings() {
    this(new LinkedHashSet<>(), new ArrayList<>(), new AtomicInteger(), new ArrayList<>());
  }

  private Findings(
      Set<String> problems, List<String> notes, AtomicInteger unlisted, List<Intake> intakes) {
    this.intakes = intakes;
    this.problems = problems;
    this.notes = notes;
    this.unlisted = unlisted;
  }

  /**
   * For a list that may write its numbers and dates another way. What it turns up is gathered here.
   */
  public Findings withOwnConventions() {
    return new Findings(problems, notes, unlisted, intakes);
  }

  public void problem(String place, String what) {
    if (problems.size() < MOST_PROBLEMS) {
      problems.add(place + ": " + what);
    } else {
      unlisted.incrementAndGet();
    }
  }

  /**
   * A header or setting that seems meant for this column. It is no problem if it may be the user's
   * own.
   */
  public void slip(Column meant, String place, String what) {
    if (meant.mayBeUsersOwn()) {
      note(place + ": " + what + " It is not used.");
    } else {
      problem(place, what);
    }
  }

  public void note(String text) {
    notes.add(text);
  }

  public void account(Intake intake) {
    intakes.add(intake);
  }

  public List<Intake> intakes() {
    return List.copyOf(intakes);
  }

  public List<String> notes() {
    return List.copyOf(notes);
  }

  public int problemCount() {
    return problems.size() + unlisted.get();
  }

  public boolean hasProblems() {
    return !problems.isEmpty();
  }

  public InputException failure() {
    List<String> all = new ArrayList<>(problems);
    if (unlisted.get() > 0) {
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
