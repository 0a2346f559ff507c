/** The periodic queue of one product, followed from a known state. */
@NullMarked
package org.cycleplan.internal.evaluation.ahead;

import org.jspecify.annotations.NullMarked;
