package sstep.solver.eigen;

import sstep.kernel.Vec;
import sstep.kernel.fast.FastSpace;
import sstep.krylov.eigen.Pencil;

/** A diagonal mass matrix, whose products and solves only scale a vector. */
final class LumpedMass implements Pencil.Mass {
  private final FastSpace space;
  private final Vec diagonal;

  LumpedMass(FastSpace space, double[] owned) {
    this.space = space;
    diagonal = space.vector();
    space.write(owned, diagonal);
  }

  @Override
  public void multiply(Vec x, Vec y) {
    space.multiplyEntries(x, diagonal, y);
  }

  @Override
  public void solve(Vec x) {
    space.divideEntries(x, diagonal, x);
  }

  @Override
  public boolean isDiagonal() {
    return true;
  }
}
