/** Distributions on the integers and the half-line, their convolutions and two-moment fits. */
@NullMarked
package org.cycleplan.internal.probability;

import org.jspecify.annotations.NullMarked;
