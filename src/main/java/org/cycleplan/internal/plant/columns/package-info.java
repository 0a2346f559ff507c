/** The sheets, columns and settings by which a planner knows the inputs. */
@NullMarked
package org.cycleplan.internal.plant.columns;

import org.jspecify.annotations.NullMarked;
