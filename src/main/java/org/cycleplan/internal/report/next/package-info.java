/** What is said about the work order for the coming cycle. */
@NullMarked
package org.cycleplan.internal.report.next;

import org.jspecify.annotations.NullMarked;
