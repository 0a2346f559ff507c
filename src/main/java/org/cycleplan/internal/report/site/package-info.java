/** What is said about a site: first the whole, then each line. */
@NullMarked
package org.cycleplan.internal.report.site;

import org.jspecify.annotations.NullMarked;
