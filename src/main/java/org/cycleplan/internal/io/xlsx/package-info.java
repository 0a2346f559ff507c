/** Writes templates and results as workbooks. */
@NullMarked
package org.cycleplan.internal.io.xlsx;

import org.jspecify.annotations.NullMarked;
