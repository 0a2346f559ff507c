package org.cycleplan.internal.queueing.cycle;

import org.cycleplan.internal.probability.TailedPmf;

/**
 * The shortfall at the start of a cycle, in equilibrium.
 *
 * @param tailExponent see {@link Cycle#tailExponent}
 * @param estimatedError relative, in the mean and standard deviation; NaN if there is no estimate
 */
public record Stationary(TailedPmf shortfall, double tailExponent, double estimatedError) {}
