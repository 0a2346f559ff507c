/**
 * Reads and writes scenarios. One table, {@code Column}, drives the reader, the template and the
 * messages.
 */
@NullMarked
package org.cycleplan.internal.workbook;

import org.jspecify.annotations.NullMarked;
