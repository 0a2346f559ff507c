package org.cycleplan.internal.cli;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** A command that reports to a terminal and returns its exit status. */
abstract class Job implements Callable<Integer> {
  private @Nullable Terminal terminal;

  void attach(Terminal attached) {
    terminal = attached;
  }

  Terminal terminal() {
    return requireNonNull(terminal);
  }

  @Override
  public abstract Integer call();
}
