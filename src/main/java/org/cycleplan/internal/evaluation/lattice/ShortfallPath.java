package org.cycleplan.internal.evaluation.lattice;

import java.util.ArrayList;
import java.util.List;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.queueing.cycle.OnPeriod;

/** The shortfall at moments within a window, which must be asked for in rising order. */
public final class ShortfallPath {
  /**
   * The shortfall, less {@code origin}, given that the on-period has or has not begun.
   *
   * @param startsPassed how many of the window's possible starts lie before the moment
   */
  public record View(double chance, boolean on, int startsPassed, Pmf shortfall, double origin) {}

  /** The shortfall as long as nothing is made, without the steady flow. */
  private final class Unserved {
    private Pmf shortfall = start;
    private double hour;

    Pmf at(double laterHour) {
      shortfall = shortfall.convolve(lattice.arrivals(laterHour - hour)).trim(lattice.negligible);
      hour = laterHour;
      return shortfall;
    }
  }

  private final Lattice lattice;
  private final Window window;
  private final Pmf start;
  private final Unserved waiting;
  private final Unserved joining;

  /**
   * The cases that have begun, just after the service in the middle of tick number {@code tick}.
   */
  private Pmf served = Pmf.EMPTY;

  private int tick;
  private int joined;

  public ShortfallPath(Lattice lattice, Window window, Pmf start) {
    this.lattice = lattice;
    this.window = window;
    this.start = start;
    waiting = new Unserved();
    joining = new Unserved();
  }

  public List<View> at(double hour) {
    double onTicks = (hour - window.starts[0]) / lattice.tickHours;
    int whole = (int) Math.min(2e9, Math.floor(onTicks));
    while (joined < window.starts.length
        && window.starts[joined] < window.hours
        && firstTick(joined) < whole) {
      advanceTo(firstTick(joined));
      double begin = window.starts[joined];
      Pmf first =
          joining
              .at(begin + lattice.tickHours / 2)
              .convolveFloored(Pmf.rounded(lattice.steady(begin) - 1));
      served = served.add(first, window.chances[joined++]);
    }
    Pmf begun = Pmf.EMPTY;
    if (joined > 0) {
      advanceTo(whole - 1);
      double rest = onTicks - whole;
      begun =
          served.convolveFloored(
              lattice.arrivals((rest + 0.5) * lattice.tickHours).convolve(Pmf.rounded(-rest)));
    }
    int passed = joined;
    for (; passed < window.starts.length && window.starts[passed] <= hour; passed++) {
      double change = lattice.steady(hour) - (hour - window.starts[passed]) / lattice.slotHours;
      begun =
          begun.add(waiting.at(hour).convolveFloored(Pmf.rounded(change)), window.chances[passed]);
    }
    double chance = Pmf.of(0, window.chances).massBelow(passed);
    List<View> views = new ArrayList<>(2);
    if (chance > 1e-4) {
      views.add(new View(chance < 1 - 1e-4 ? chance : 1, true, passed, begun.scale(1 / chance), 0));
    }
    if (chance < 1 - 1e-4) {
      views.add(
          new View(
              chance > 1e-4 ? 1 - chance : 1,
              false,
              passed,
              waiting.at(hour),
              lattice.steady(hour)));
    }
    return views;
  }

  private int firstTick(int startIndex) {
    return (int) Math.round((window.starts[startIndex] - window.starts[0]) / lattice.tickHours);
  }

  private void advanceTo(int laterTick) {
    served =
        served.isEmpty() ? served : new OnPeriod(lattice.table(), laterTick - tick).apply(served);
    tick = laterTick;
  }
}
