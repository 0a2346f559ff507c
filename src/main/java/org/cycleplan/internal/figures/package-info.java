/** What a plan does: rates, lead times and costs, as immutable records. */
@NullMarked
package org.cycleplan.internal.figures;

import org.jspecify.annotations.NullMarked;
