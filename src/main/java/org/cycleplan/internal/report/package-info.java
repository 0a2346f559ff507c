/**
 * Results for people and programs: the terminal, JSON, sheets and charts, the page and the
 * schedule.
 */
@NullMarked
package org.cycleplan.internal.report;

import org.jspecify.annotations.NullMarked;
