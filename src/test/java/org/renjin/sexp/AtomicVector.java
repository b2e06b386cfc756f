package org.renjin.sexp;

/** A test double of Renjin's interface of this name. */
public interface AtomicVector {
  double[] toDoubleArray();
}
