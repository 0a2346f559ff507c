package org.cycleplan.internal.queueing.multiqueue;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.ObjDoubleConsumer;

/**
 * A finite Markov process, explored from a first state by a rule for its moves, and its
 * equilibrium.
 */
final class SparseChain {
  static final int CAPACITY = 1_250_000;
  private static final int MOST_MOVES = 12_000_000;

  /** Reports each move from a state. Neither side keeps or changes the other's array. */
  interface Moves {
    void from(int[] state, ObjDoubleConsumer<int[]> to);
  }

  private final int parts;
  private final int bits;
  private long[] codes = new long[1_024];
  private int[] firstMove = new int[1_025];
  private int[] targets = new int[4_096];
  private double[] rates = new double[4_096];
  private int states;
  private int moves;
  private boolean tooLarge;

  private SparseChain(int[] start, Moves rule) {
    parts = start.length;
    bits = Math.min(30, 63 / parts);
    Map<Long, Integer> indices = new HashMap<>();
    indexOf(start, indices);
    for (int from = 0; from < states && !tooLarge; from++) {
      int source = from;
      rule.from(
          state(from),
          (to, rate) -> {
            if (rate > 0) {
              addMove(source, indexOf(to, indices), rate);
            }
          });
      firstMove[from + 1] = moves;
    }
  }

  /** The states that the process keeps returning to. Empty if they are too many. */
  static Optional<SparseChain> explore(int[] start, Moves rule) {
    SparseChain chain = new SparseChain(start, rule);
    if (chain.tooLarge) {
      return Optional.empty();
    }
    int lost = chain.lastWithoutReturn();
    return lost < 0 ? Optional.of(chain) : explore(chain.state(lost), rule);
  }

  int size() {
    return states;
  }

  int[] state(int index) {
    int[] state = new int[parts];
    for (int part = 0; part < parts; part++) {
      state[part] = (int) ((codes[index] >>> (bits * part)) & ((1L << bits) - 1));
    }
    return state;
  }

  double[] equilibrium() {
    return new SparseBalance(states, firstMove, targets, rates).solve();
  }

  private int indexOf(int[] state, Map<Long, Integer> indices) {
    long code = 0;
    for (int part = 0; part < parts; part++) {
      tooLarge |= state[part] >= 1L << bits;
      code |= (long) state[part] << (bits * part);
    }
    // An odd factor keeps codes apart, and spreads them over the hash table.
    Integer known = indices.putIfAbsent(code * 0x9E3779B97F4A7C15L, states);
    if (known != null) {
      return known;
    }
    if (states == codes.length) {
      codes = Arrays.copyOf(codes, 2 * states);
      firstMove = Arrays.copyOf(firstMove, 2 * states + 1);
    }
    codes[states] = code;
    tooLarge |= states >= CAPACITY;
    return states++;
  }

  private void addMove(int from, int to, double rate) {
    if (moves == rates.length) {
      targets = Arrays.copyOf(targets, moves * 3 / 2);
      rates = Arrays.copyOf(rates, targets.length);
    }
    if (from != to) {
      targets[moves] = to;
      rates[moves++] = rate;
    }
    tooLarge |= moves > MOST_MOVES;
  }

  /** A state from which the first cannot be reached, or −1. */
  private int lastWithoutReturn() {
    BitSet returns = new BitSet(states);
    returns.set(0);
    for (int known = 0; known < returns.cardinality(); ) {
      known = returns.cardinality();
      for (int state = returns.nextClearBit(0);
          state < states;
          state = returns.nextClearBit(state + 1)) {
        noteReturn(state, returns);
      }
      for (int state = returns.previousClearBit(states - 1);
          state > 0;
          state = returns.previousClearBit(state - 1)) {
        noteReturn(state, returns);
      }
    }
    return returns.previousClearBit(states - 1);
  }

  private void noteReturn(int state, BitSet returns) {
    for (int move = firstMove[state]; move < firstMove[state + 1]; move++) {
      if (returns.get(targets[move])) {
        returns.set(state);
      }
    }
  }
}
