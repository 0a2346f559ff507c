/** One planner's work in the page: drafts of a workbook, and the use cases on them. */
@NullMarked
package org.cycleplan.internal.app.desk;

import org.jspecify.annotations.NullMarked;
