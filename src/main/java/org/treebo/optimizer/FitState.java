package org.treebo.optimizer;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.treebo.gp.FitGp;
import org.treebo.gp.Hyperparameters;
import org.treebo.math.Randomness;

/**
 * The hyperparameters of one of a leaf's models, and when to search for them again.
 *
 * <p>The trend, the variance and the factorisation follow every new point. One more point among
 * hundreds hardly moves θ and p, so those are searched for once the data have changed by a share.
 *
 * @param ownAtFit how many own points the leaf had at the last search
 * @param fits how many searches the leaf has had; 0 if the hyperparameters are its parent's
 */
record FitState(Hyperparameters fitted, int ownAtFit, int fits) {
  private static final int MODEL_POINTS_PER_NEW_POINT = 25;
  private static final int FITS_PER_FRESH_START = 8;

  static @Nullable FitState inheritedFrom(@Nullable FitState parent) {
    return parent == null ? null : new FitState(parent.fitted, 0, 0);
  }

  /**
   * Climbs from the last fit if one is due, and now and then also afresh, to escape a local top.
   */
  static FitState update(
      @Nullable FitState last, int own, int modelSize, Supplier<FitGp> fitter, Randomness random) {
    if (last == null) {
      return new FitState(fitter.get().afresh(0, random).hyperparameters(), own, 1);
    }
    int due = last.ownAtFit + Math.max(1, modelSize / MODEL_POINTS_PER_NEW_POINT);
    if (last.fits > 0 && own < due) {
      return last;
    }
    FitGp search = fitter.get();
    FitGp.Fit best = search.from(last.fitted);
    if (last.fits % FITS_PER_FRESH_START == 0) {
      best = best.orLikelier(search.afresh(best.hyperparameters().warp(), random));
    }
    return new FitState(best.hyperparameters(), own, last.fits + 1);
  }
}
