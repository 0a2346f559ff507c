/** Local search by OptaPlanner. */
@NullMarked
package org.cycleplan.internal.search.improve;

import org.jspecify.annotations.NullMarked;
