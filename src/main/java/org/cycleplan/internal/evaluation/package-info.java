/**
 * From a product and its runs to a queue in slots, and from its solution back to hours and units.
 */
@NullMarked
package org.cycleplan.internal.evaluation;

import org.jspecify.annotations.NullMarked;
