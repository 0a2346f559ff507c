/** Lays a plan on the calendar. */
@NullMarked
package org.cycleplan.internal.operate;

import org.jspecify.annotations.NullMarked;
