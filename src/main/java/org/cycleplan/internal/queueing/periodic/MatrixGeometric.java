package org.cycleplan.internal.queueing.periodic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cycleplan.internal.probability.Pmf;
import org.cycleplan.internal.queueing.Matrices;
import org.cycleplan.internal.queueing.ModelException;
import org.cycleplan.internal.queueing.Qbd;
import org.cycleplan.internal.queueing.cycle.Stationary;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The matrix-geometric method (van Eenige §4.5). The level is the number of orders; the phase is
 * the slot, whether it is an on-slot, and the phases left of the first order.
 */
final class MatrixGeometric {
  private static final int MOST_PHASES = 1_100;
  private static final int MOST_LEVELS = 100_000;

  /** A slot of the cycle, as an on-slot or as an off-slot. */
  private record Position(int subcycle, int slot, boolean on) {}

  private final PeriodicModel model;
  private final Pmf size;
  private final List<Position> positions = new ArrayList<>();

  private MatrixGeometric(PeriodicModel model) {
    this.model = model;
    size = model.subcycles().get(0).slots().get(0).size();
    for (int index = 0; index < model.subcycles().size(); index++) {
      Subcycle subcycle = model.subcycles().get(index);
      for (int slot = 0; slot < subcycle.length(); slot++) {
        Arrivals arrivals = subcycle.slots().get(slot);
        if (arrivals.isPoisson()
            || !arrivals.size().add(size, -1).trim(1e-15).isEmpty()
            || size.min() == 0
            || model.overtime().amount() > 0) {
          throw new ModelException(
              "method",
              "matrix-geometric needs Bernoulli arrivals, one distribution of positive sizes and no"
                  + " overtime; use gt");
        }
        if (subcycle.length() - slot > subcycle.on().min()) {
          positions.add(new Position(index, slot, false));
        }
        if (subcycle.length() - slot <= subcycle.on().max()) {
          positions.add(new Position(index, slot, true));
        }
      }
    }
    if ((long) positions.size() * size.max() > MOST_PHASES) {
      throw new ModelException(
          "method",
          "too large for matrix-geometric: slots × largest size may be "
              + MOST_PHASES
              + " at most; use gt");
    }
  }

  static Stationary solve(PeriodicModel model) {
    MatrixGeometric method = new MatrixGeometric(model);
    return Roots.verified(
        model.cycle(), method.phasesAtStart(method.solveLevels()), "matrix-geometric");
  }

  private Qbd.Solution solveLevels() {
    int idle = positions.size();
    int busy = idle * size.max();
    Qbd chain =
        new Qbd(
            new DMatrixRMaj(busy, busy),
            Matrices.negated(CommonOps_DDRM.identity(busy)),
            new DMatrixRMaj(busy, busy));
    Qbd.Boundary empty =
        new Qbd.Boundary(
            Matrices.negated(CommonOps_DDRM.identity(idle)),
            new DMatrixRMaj(idle, busy),
            new DMatrixRMaj(busy, idle));
    for (int from = 0; from < idle; from++) {
      for (int to = 0; to < idle; to++) {
        double chance = chanceOfMove(positions.get(from), positions.get(to));
        if (chance > 0) {
          addMoves(from, to, chance, chain, empty);
        }
      }
    }
    return chain.solve(empty);
  }

  private double chanceOfMove(Position from, Position to) {
    boolean last = from.slot + 1 == model.subcycles().get(from.subcycle).length();
    if (to.subcycle != (last ? (from.subcycle + 1) % model.subcycles().size() : from.subcycle)
        || to.slot != (last ? 0 : from.slot + 1)) {
      return 0;
    }
    Subcycle subcycle = model.subcycles().get(to.subcycle);
    int left = subcycle.length() - to.slot;
    double begins =
        from.on && !last ? 1 : subcycle.on().get(left) / subcycle.on().below(left + 1).mass();
    return to.on ? begins : 1 - begins;
  }

  private void addMoves(int from, int to, double chance, Qbd chain, Qbd.Boundary empty) {
    Position position = positions.get(from);
    double arrives =
        model.subcycles().get(position.subcycle).slots().get(position.slot).meanCount();
    double joinsEmpty = position.on && model.trafficLight() ? 0 : arrives;
    double completes = position.on ? 1 - model.continuation() : 0;
    empty.local().add(from, to, chance * (1 - joinsEmpty + joinsEmpty * size.get(1) * completes));
    empty.down().add(phase(from, 1), to, chance * (1 - arrives) * completes);
    for (int left = 1; left <= size.max(); left++) {
      int target = phase(to, left);
      empty
          .up()
          .add(
              from,
              target,
              chance
                  * joinsEmpty
                  * (size.get(left) * (1 - completes) + size.get(left + 1) * completes));
      chain.local().add(phase(from, 1), target, chance * arrives * completes * size.get(left));
      chain.down().add(phase(from, 1), target, chance * (1 - arrives) * completes * size.get(left));
      for (int before = left; before <= Math.min(left + 1, size.max()); before++) {
        double progress = chance * (before == left ? 1 - completes : completes);
        chain.up().add(phase(from, before), target, progress * arrives);
        chain.local().add(phase(from, before), target, progress * (1 - arrives));
      }
    }
  }

  private int phase(int position, int phasesLeft) {
    return position * size.max() + phasesLeft - 1;
  }

  private Pmf phasesAtStart(Qbd.Solution solution) {
    int[] starts =
        IntStream.range(0, positions.size())
            .filter(i -> positions.get(i).subcycle == 0 && positions.get(i).slot == 0)
            .toArray();
    Pmf phases =
        Pmf.of(0, Arrays.stream(starts).mapToDouble(start -> solution.boundary()[start]).sum());
    Pmf behindFirst = Pmf.ZERO;
    double[] level = solution.first();
    for (int orders = 1; Pmf.of(0, level).mass() > 1e-14; orders++) {
      if (orders > MOST_LEVELS) {
        throw new ModelException("method", "the load is too high for matrix-geometric; use gt");
      }
      for (int start : starts) {
        phases =
            phases.add(
                Pmf.of(1, Arrays.copyOfRange(level, phase(start, 1), phase(start + 1, 1)))
                    .convolve(behindFirst),
                1);
      }
      behindFirst = behindFirst.convolve(size).trim(Pmf.ROUNDING);
      level = Matrices.times(level, solution.rate());
    }
    return phases;
  }
}
