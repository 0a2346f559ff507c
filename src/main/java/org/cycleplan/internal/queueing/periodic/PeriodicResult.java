package org.cycleplan.internal.queueing.periodic;

import org.cycleplan.internal.probability.TailedPmf;
import org.cycleplan.internal.queueing.cycle.Stationary;

/**
 * The solution of a {@link PeriodicModel}.
 *
 * @param queue the shortfall at the start of a cycle
 * @param meanStock averaged over the starts of slots
 * @param overtime phases per cycle
 */
public record PeriodicResult(
    Stationary queue, TailedPmf sojourn, double meanStock, double overtime) {}
