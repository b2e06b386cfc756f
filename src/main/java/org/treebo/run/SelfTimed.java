package org.treebo.run;

/** An optimiser that knows its own cost better than the loop's clock does. */
public interface SelfTimed {
  /** The seconds behind the last point that was asked, or NaN to leave it to the clock. */
  double secondsOfLastAsk();
}
