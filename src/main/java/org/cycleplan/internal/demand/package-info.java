/** What an order history says about demand. */
@NullMarked
package org.cycleplan.internal.demand;

import org.jspecify.annotations.NullMarked;
