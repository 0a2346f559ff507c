/** Reads a planner's workbook. */
@NullMarked
package org.cycleplan.internal.io.scenario;

import org.jspecify.annotations.NullMarked;
