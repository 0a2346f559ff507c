/** A product's queue on a lattice of time slots: its windows, and the cohorts of orders. */
@NullMarked
package org.cycleplan.internal.evaluation.lattice;

import org.jspecify.annotations.NullMarked;
