/** The commands. They read options, call the other packages, and set the exit status. */
@NullMarked
package org.cycleplan.internal.cli;

import org.jspecify.annotations.NullMarked;
