package org.cycleplan.internal.app.desk;

import java.util.List;
import org.cycleplan.internal.queueing.NotConvergedException;
import org.cycleplan.internal.text.InputException;

/** Why work on a draft has failed, in sentences. */
final class Trouble {
  private Trouble() {}

  /** Empty if it succeeds. */
  static List<String> in(Runnable work) {
    try {
      work.run();
      return List.of();
    } catch (InputException bad) {
      return bad.problems();
    } catch (NotConvergedException failure) {
      return List.of(String.valueOf(failure.getMessage()));
    } catch (OutOfMemoryError exhausted) {
      return List.of(
          "There is not enough memory for this input. Start cycleplan with more, for example with"
              + " JAVA_OPTS=-Xmx4g.");
    } catch (RuntimeException failure) {
      return List.of("cycleplan failed, through no fault of your input (" + failure + ").");
    }
  }
}
