package sstep.krylov.eigen;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import sstep.kernel.RandomEntries;
import sstep.kernel.Space;
import sstep.kernel.Vec;

/** What all the Lanczos runs of one search share. */
final class Workspace {
  final Pencil pencil;
  final Space space;
  final Scales scales;
  final EigenGoal goal;
  final SearchLog log;
  final LockedPairs locked;
  final Transforms transforms;

  /** See {@link Scales#typical}. */
  final double typical;

  private final List<Vec> vectors = new ArrayList<>();
  private int randomVectors;

  Workspace(Pencil pencil, EigenGoal goal, EigenListener listener) {
    this.pencil = pencil;
    this.goal = goal;
    space = pencil.space();
    scales = pencil.scales();
    typical = scales.typical(goal.k());
    log = new SearchLog(goal.iterationLimit(space.n()), listener);
    locked = new LockedPairs(pencil, goal.tolerance());
    transforms = new Transforms(pencil, typical, goal.wanted() instanceof Wanted.Buckling);
  }

  Optional<InertiaProof> proofBy(Optional<Factors> factors) {
    return factors.filter(unused -> goal.checksMultiplicity()).map(InertiaProof::by);
  }

  /** So many vectors, whose first ones are the same at every call. */
  List<Vec> vectors(int count) {
    vectors.addAll(space.vectors(Math.max(0, count - vectors.size())));
    return List.copyOf(vectors.subList(0, count));
  }

  /** Fills x with new random entries, which do not depend on how ranks share the rows. */
  void randomise(Transform transform, Vec x) {
    long seed = RandomEntries.bits(goal.seed(), randomVectors++);
    space.write(
        row ->
            0x1p-63
                * (double) RandomEntries.bits(seed, space.numbering().userRow(row))
                * transform.weight(row),
        x);
  }
}
