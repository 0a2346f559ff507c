package org.cycleplan.internal.evaluation.lattice;

/** How a product's shortfall is solved: by geometric tail or by moment iteration. */
public enum Method {
  GT,
  MI
}
