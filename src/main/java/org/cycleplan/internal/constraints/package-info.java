/** The targets and limits that a plan must keep. */
@NullMarked
package org.cycleplan.internal.constraints;

import org.jspecify.annotations.NullMarked;
