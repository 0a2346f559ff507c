/** Builds good wheels to start from. */
@NullMarked
package org.cycleplan.internal.search.construct;

import org.jspecify.annotations.NullMarked;
