package org.treebo.optimizer;

import org.treebo.gp.KernelFit;
import org.treebo.math.Randomness;
import org.treebo.math.ScoredPoint;

/**
 * A leaf's kernel parameters, and when to search for them again.
 *
 * <p>The trend, the variance and the factorisation follow every new point. One more point among
 * hundreds hardly moves θ and p, so those are searched for once the data have changed by a share.
 *
 * @param parameters empty before the first fit
 * @param ownAtFit how many own points the leaf had then; 0 if the parameters are its parent's
 * @param fits how many searches the leaf has had
 */
@SuppressWarnings("ArrayRecordComponent")
record FitState(double[] parameters, int ownAtFit, int fits) {
  static final FitState NONE = new FitState(new double[0], 0, 0);

  private static final int MODEL_POINTS_PER_NEW_POINT = 40;
  private static final int FITS_PER_FRESH_START = 5;

  FitState inherited() {
    return new FitState(parameters, 0, 0);
  }

  boolean isDue(int own, int modelSize) {
    return fits == 0 || own - ownAtFit >= modelSize / MODEL_POINTS_PER_NEW_POINT;
  }

  /** Climbs from the last parameters, and now and then also afresh, to escape a local maximum. */
  FitState refit(KernelFit search, int own, Randomness random) {
    ScoredPoint best = parameters.length == 0 ? search.afresh(random) : search.from(parameters);
    if (parameters.length > 0 && fits % FITS_PER_FRESH_START == 0) {
      ScoredPoint fresh = search.afresh(random);
      best = fresh.score() > best.score() ? fresh : best;
    }
    return new FitState(best.x(), own, fits + 1);
  }
}
