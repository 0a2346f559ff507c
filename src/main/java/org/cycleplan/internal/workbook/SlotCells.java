package org.cycleplan.internal.workbook;

import java.util.List;

/**
 * Where the Fixed slot column of the regular customers is, or can be added.
 *
 * @param rows for each product, the row number of each of its customers
 */
record SlotCells(String sheet, int headerRow, int column, List<List<Integer>> rows) {}
