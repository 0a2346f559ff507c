/** How much a search may spend, and how its caller ends it. */
@NullMarked
package org.cycleplan.internal.search.budget;

import org.jspecify.annotations.NullMarked;
