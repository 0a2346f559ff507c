/** Models with several waiting lines, from the survey of Adan, Boxma and Resing (2001). */
@NullMarked
package org.cycleplan.internal.queueing.multiqueue;

import org.jspecify.annotations.NullMarked;
