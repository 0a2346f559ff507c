/** The plant and its plan, as immutable records in the planner's units. */
@NullMarked
package org.cycleplan.internal.plant;

import org.jspecify.annotations.NullMarked;
