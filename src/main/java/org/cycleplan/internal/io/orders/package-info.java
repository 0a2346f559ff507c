/** Reads order histories. */
@NullMarked
package org.cycleplan.internal.io.orders;

import org.jspecify.annotations.NullMarked;
