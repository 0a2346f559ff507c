/**
 * The planner's figures by simulation in continuous time. It shares no numerics with the solvers.
 */
@NullMarked
package org.cycleplan.internal.simulation;

import org.jspecify.annotations.NullMarked;
