/** A candidate wheel, its hours and its allowed lengths. */
@NullMarked
package org.cycleplan.internal.search.wheel;

import org.jspecify.annotations.NullMarked;
