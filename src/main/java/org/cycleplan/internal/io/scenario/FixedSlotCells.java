package org.cycleplan.internal.io.scenario;

import java.util.List;

/**
 * Where the Fixed slot column of the regular customers is, or can be added.
 *
 * @param rows for each product, the row number of each of its customers
 */
public record FixedSlotCells(String sheet, int headerRow, int column, List<List<Integer>> rows) {}
