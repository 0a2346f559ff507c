/**
 * A queue that passes through the same steps in every cycle, and the geometric-tail and
 * moment-iteration methods that solve it. The planner's and the analyst's models both reduce to it.
 */
@NullMarked
package org.cycleplan.internal.queueing.cycle;

import org.jspecify.annotations.NullMarked;
