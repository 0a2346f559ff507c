/** What the queueing solvers share. Nothing here or below knows of products or money. */
@NullMarked
package org.cycleplan.internal.queueing;

import org.jspecify.annotations.NullMarked;
