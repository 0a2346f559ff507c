package org.cycleplan.internal.search.assign;

/**
 * The terms on which assignments are estimated.
 *
 * @param stockPrice money per week for a unit of base stock, which stands for the site's limit on
 *     it
 * @param reserve the share of each line's hours that is held back, where estimates proved too
 *     hopeful
 */
record Terms(double stockPrice, double reserve) {}
