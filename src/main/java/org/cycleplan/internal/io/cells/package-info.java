/** Finds headers, and reads cells as their columns ask. */
@NullMarked
package org.cycleplan.internal.io.cells;

import org.jspecify.annotations.NullMarked;
