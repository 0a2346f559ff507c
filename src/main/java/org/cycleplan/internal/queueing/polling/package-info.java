/** One server that visits several queues in turn, in continuous time or in slots. */
@NullMarked
package org.cycleplan.internal.queueing.polling;

import org.jspecify.annotations.NullMarked;
