package org.cycleplan.internal.cli;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.ToIntFunction;

/** Lets Ctrl-C end a search early, so that the command still delivers its best plan. */
final class Interruption {
  private static final int GRACE_SECONDS = 120;

  private final AtomicBoolean requested = new AtomicBoolean();
  private final CompletableFuture<Integer> status = new CompletableFuture<>();
  private volatile boolean awaited;

  /** Runs a command, and returns its exit status. */
  static int during(ToIntFunction<Interruption> command) {
    Interruption interruption = new Interruption();
    Runtime.getRuntime().addShutdownHook(new Thread(interruption::holdShutdown));
    int status = Main.FAILED;
    try {
      status = command.applyAsInt(interruption);
      return status;
    } finally {
      interruption.status.complete(status);
    }
  }

  /**
   * From now on Ctrl-C is a request, which the returned flag shows, and no longer ends the program.
   */
  BooleanSupplier listen() {
    awaited = true;
    return requested::get;
  }

  private void holdShutdown() {
    if (awaited && !status.isDone()) {
      requested.set(true);
      Runtime.getRuntime()
          .halt(status.completeOnTimeout(Main.FAILED, GRACE_SECONDS, TimeUnit.SECONDS).join());
    }
  }
}
