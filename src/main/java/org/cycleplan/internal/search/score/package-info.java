/** Scores candidate wheels, product by product. */
@NullMarked
package org.cycleplan.internal.search.score;

import org.jspecify.annotations.NullMarked;
