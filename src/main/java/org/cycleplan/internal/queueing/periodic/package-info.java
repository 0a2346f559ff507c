/** Queues with periodic service (van Eenige 1996), with time in slots and work in phases. */
@NullMarked
package org.cycleplan.internal.queueing.periodic;

import org.jspecify.annotations.NullMarked;
