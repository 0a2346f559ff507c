package org.cycleplan.internal.web;

import io.javalin.http.ConflictResponse;
import io.javalin.http.TooManyRequestsResponse;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.cycleplan.internal.app.desk.Desk;
import org.cycleplan.internal.app.desk.DeskView;
import org.cycleplan.internal.app.desk.Search;
import org.jspecify.annotations.Nullable;

/** Gives the desk one thing to do at a time, and turns away what would wait behind too much. */
final class WorkQueue implements AutoCloseable {
  static final int MOST_WAITING = 8;

  private final Desk desk;
  private final ThreadPoolExecutor worker =
      new ThreadPoolExecutor(
          1,
          1,
          0,
          TimeUnit.SECONDS,
          new ArrayBlockingQueue<>(MOST_WAITING),
          work -> {
            Thread thread = new Thread(work, "desk");
            thread.setDaemon(true);
            return thread;
          });
  private volatile @Nullable Search search;

  WorkQueue(Desk desk) {
    this.desk = desk;
  }

  Optional<Search> search() {
    return Optional.ofNullable(search);
  }

  /** Waits until it is done. */
  DeskView perform(Consumer<Desk> action) {
    return submit(() -> desk.attempt(action)).join();
  }

  /** Returns at once. Until the search ends, all other work is refused. */
  synchronized void start(Search started) {
    CompletableFuture<DeskView> done = submit(() -> desk.attempt(own -> own.run(started)));
    search = started;
    CompletableFuture<DeskView> unused = done.whenComplete((view, failure) -> search = null);
  }

  @Override
  public void close() {
    search().ifPresent(Search::stop);
    worker.shutdownNow();
  }

  private synchronized CompletableFuture<DeskView> submit(Supplier<DeskView> work) {
    if (search != null) {
      throw new ConflictResponse("A search is running. Wait for it, or stop it.");
    }
    try {
      return CompletableFuture.supplyAsync(work, worker);
    } catch (RejectedExecutionException full) {
      throw new TooManyRequestsResponse(
          "cycleplan is still busy with what you asked before. Try again in a moment.");
    }
  }
}
