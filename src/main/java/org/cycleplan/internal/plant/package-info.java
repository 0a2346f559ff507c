/** The plant, its plan and their figures, as immutable records in the planner's units. */
@NullMarked
package org.cycleplan.internal.plant;

import org.jspecify.annotations.NullMarked;
