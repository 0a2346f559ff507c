package org.cycleplan.internal.app;

/** The what-ifs that cost time, and so are worked out only for outputs that show them. */
public enum SideTable {
  STRESS,
  TRADE_OFFS
}
