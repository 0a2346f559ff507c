/** The result as one page. */
@NullMarked
package org.cycleplan.internal.report.html;

import org.jspecify.annotations.NullMarked;
