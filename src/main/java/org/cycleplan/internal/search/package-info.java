/** Searches for the cheapest plan that keeps the promises. */
@NullMarked
package org.cycleplan.internal.search;

import org.jspecify.annotations.NullMarked;
