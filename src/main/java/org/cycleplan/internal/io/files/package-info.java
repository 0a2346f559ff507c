/**
 * Spreadsheets and CSV files as rows of values, however they were saved. It knows nothing of
 * plants.
 */
@NullMarked
package org.cycleplan.internal.io.files;

import org.jspecify.annotations.NullMarked;
