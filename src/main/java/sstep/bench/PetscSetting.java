package sstep.bench;

import java.util.List;
import sstep.preconditioner.Multigrid;
import sstep.preconditioner.NearNullSpace;
import sstep.preconditioner.Polynomial;
import sstep.preconditioner.Preconditioner;
import sstep.preconditioner.Preconditioners;

/** One of PETSc's preconditioners, with the options that an experienced user would give it. */
record PetscSetting(String name, String options) {
  private static final PetscSetting JACOBI = new PetscSetting("jacobi", "-pc_type jacobi");
  private static final PetscSetting ICC =
      new PetscSetting("icc", "-pc_type bjacobi -sub_pc_type icc");

  /** hypre's own advice for coarsening and interpolation, and one sweep each way, as ours has. */
  private static final String LEAN =
      "-pc_type hypre -pc_hypre_boomeramg_coarsen_type HMIS -pc_hypre_boomeramg_interp_type ext+i"
          + " -pc_hypre_boomeramg_P_max 4 -pc_hypre_boomeramg_no_CF"
          + " -pc_hypre_boomeramg_relax_type_down SOR/Jacobi"
          + " -pc_hypre_boomeramg_relax_type_up backward-SOR/Jacobi";

  /** Without a threshold GAMG cannot see anisotropy or contrast; elasticity does better without. */
  private static PetscSetting gamg(NearNullSpace nearNull) {
    return new PetscSetting(
        "gamg", "-pc_type gamg" + (nearNull.blockSize() == 1 ? " -pc_gamg_threshold 0.02" : ""));
  }

  static List<PetscSetting> settings(NearNullSpace nearNull) {
    String strength = nearNull.blockSize() == 1 ? "" : " -pc_hypre_boomeramg_strong_threshold 0.5";
    return List.of(
        JACOBI,
        ICC,
        gamg(nearNull),
        new PetscSetting("boomeramg", "-pc_type hypre" + strength),
        new PetscSetting("boomeramg-hmis", LEAN + strength),
        new PetscSetting(
            "boomeramg-aggressive", LEAN + strength + " -pc_hypre_boomeramg_agg_nl 1"));
  }

  static PetscSetting like(Preconditioner ours, NearNullSpace nearNull) {
    if (ours instanceof Polynomial polynomial) {
      return new PetscSetting(
          "chebyshev",
          "-pc_type ksp -ksp_ksp_type chebyshev -ksp_pc_type jacobi -ksp_ksp_norm_type none -ksp_ksp_max_it "
              + (polynomial.degree() + 1));
    }
    if (ours instanceof Multigrid) {
      return gamg(nearNull);
    }
    return ours.equals(Preconditioners.IC)
        ? ICC
        : new PetscSetting(ours.label(), "-pc_type " + ours.label());
  }
}
