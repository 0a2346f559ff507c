package org.cycleplan.internal.text;

import java.util.List;

/** Input that cannot be used, with every problem found. Each names its place. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String[] problems;

  public InputException(String problem) {
    this(List.of(problem));
  }

  public InputException(List<String> problems) {
    super(String.join("\n", problems));
    this.problems = problems.toArray(String[]::new);
  }

  public List<String> problems() {
    return List.of(problems);
  }
}
