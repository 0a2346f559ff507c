package org.cycleplan.internal.figures;

import java.util.List;

/**
 * A simulation's estimates, with the computed figures to set beside them.
 *
 * @param replay whether the orders were the recorded ones
 */
public record SimulationCheck(List<Simulated> estimates, PlanFigures computed, boolean replay) {}
