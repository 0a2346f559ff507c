/** Chooses the line for each product. */
@NullMarked
package org.cycleplan.internal.search.assign;

import org.jspecify.annotations.NullMarked;
