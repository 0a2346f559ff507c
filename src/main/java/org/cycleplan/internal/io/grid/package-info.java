/** A workbook's sheets as the page shows and edits them. */
@NullMarked
package org.cycleplan.internal.io.grid;

import org.jspecify.annotations.NullMarked;
