/** Loading the wheel for the coming cycle, from the stock and the open orders of today. */
@NullMarked
package org.cycleplan.internal.operate.load;

import org.jspecify.annotations.NullMarked;
