/*
 * Times one of PETSc's Krylov solvers, as the outside baseline of the benchmarks.
 *
 *   mpirun -n 2 petsc-cg -f SYSTEM [-repeats 1] [-warmups 0] [-near_null 0] [any of PETSc's options]
 *
 * SYSTEM is a Matrix Market coordinate file (*.mtx; b is all ones) or PETSc's binary form of the
 * matrix followed by b and by -near_null vectors for multigrid; -matload_block_size goes with them.
 * The defaults are -ksp_type cg -pc_type none -ksp_rtol 1e-8, stopping on the unpreconditioned
 * residual. Each repeat prints one line of JSON. Its seconds cover KSPSetUp and KSPSolve; reading,
 * assembly and the check of the true residual are left out.
 */
#include <petscksp.h>
#include <stdio.h>

#include "matrix_market.h"

/* PETSc wants them orthonormal. */
static PetscErrorCode read_near_null_space(PetscViewer viewer, Mat A, Vec like) {
  PetscInt count = 0;
  Vec *vectors;
  MatNullSpace space;

  PetscCall(PetscOptionsGetInt(NULL, NULL, "-near_null", &count, NULL));
  if (count == 0) return 0;
  PetscCall(VecDuplicateVecs(like, count, &vectors));
  for (PetscInt k = 0; k < count; k++) {
    PetscCall(VecLoad(vectors[k], viewer));
    for (PetscInt j = 0; j < k; j++) {
      PetscScalar dot;
      PetscCall(VecDot(vectors[k], vectors[j], &dot));
      PetscCall(VecAXPY(vectors[k], -dot, vectors[j]));
    }
    PetscCall(VecNormalize(vectors[k], NULL));
  }
  PetscCall(MatNullSpaceCreate(PETSC_COMM_WORLD, PETSC_FALSE, count, vectors, &space));
  PetscCall(MatSetNearNullSpace(A, space));
  PetscCall(MatNullSpaceDestroy(&space));
  PetscCall(VecDestroyVecs(count, &vectors));
  return 0;
}

static PetscErrorCode read_binary(const char *path, Mat A, Vec *b) {
  PetscViewer viewer;

  PetscCall(PetscViewerBinaryOpen(PETSC_COMM_WORLD, path, FILE_MODE_READ, &viewer));
  PetscCall(MatLoad(A, viewer));
  PetscCall(MatCreateVecs(A, NULL, b));
  PetscCall(VecLoad(*b, viewer));
  PetscCall(read_near_null_space(viewer, A, *b));
  PetscCall(MatSetOption(A, MAT_SPD, PETSC_TRUE));
  PetscCall(PetscViewerDestroy(&viewer));
  return 0;
}

static PetscErrorCode solve(Mat A, Vec b, PetscBool print) {
  KSP ksp;
  PC pc;
  Vec x, r;
  KSPType type;
  KSPConvergedReason reason;
  PetscInt iterations;
  PetscMPIInt ranks;
  PetscReal b_norm, r_norm;
  double seconds, setup_seconds;

  PetscCall(VecDuplicate(b, &x));
  PetscCall(KSPCreate(PETSC_COMM_WORLD, &ksp));
  PetscCall(KSPSetOperators(ksp, A, A));
  PetscCall(KSPSetType(ksp, KSPCG));
  PetscCall(KSPGetPC(ksp, &pc));
  PetscCall(PCSetType(pc, PCNONE));
  PetscCall(KSPSetNormType(ksp, KSP_NORM_UNPRECONDITIONED));
  PetscCall(KSPSetTolerances(ksp, 1e-8, 0, PETSC_MAX_REAL, 10000000));
  PetscCall(KSPSetFromOptions(ksp));

  PetscCallMPI(MPI_Barrier(PETSC_COMM_WORLD));
  seconds = MPI_Wtime();
  PetscCall(KSPSetUp(ksp));
  PetscCall(KSPSetUpOnBlocks(ksp));
  setup_seconds = MPI_Wtime() - seconds;
  PetscCall(KSPSolve(ksp, b, x));
  seconds = MPI_Wtime() - seconds;

  PetscCall(VecDuplicate(b, &r));
  PetscCall(MatMult(A, x, r));
  PetscCall(VecAYPX(r, -1, b));
  PetscCall(VecNorm(r, NORM_2, &r_norm));
  PetscCall(VecNorm(b, NORM_2, &b_norm));
  PetscCall(KSPGetType(ksp, &type));
  PetscCall(KSPGetConvergedReason(ksp, &reason));
  PetscCall(KSPGetIterationNumber(ksp, &iterations));
  PetscCallMPI(MPI_Comm_size(PETSC_COMM_WORLD, &ranks));
  if (print) {
    char residual[32] = "null";
    if (b_norm > 0 && !PetscIsInfOrNanReal(r_norm))
      snprintf(residual, sizeof residual, "%.6e", (double)(r_norm / b_norm));
    PetscCall(PetscPrintf(PETSC_COMM_WORLD,
                          "{\"solver\": \"%s\", \"ranks\": %d, \"converged\": %s, \"reason\": \"%s\", "
                          "\"iterations\": %ld, \"seconds\": %.6e, \"setup_seconds\": %.6e, "
                          "\"true_residual\": %s}\n",
                          type, ranks, reason > 0 ? "true" : "false", KSPConvergedReasons[reason],
                          (long)iterations, seconds, setup_seconds, residual));
  }
  PetscCall(VecDestroy(&r));
  PetscCall(VecDestroy(&x));
  PetscCall(KSPDestroy(&ksp));
  return 0;
}

int main(int argc, char **argv) {
  char path[PETSC_MAX_PATH_LEN];
  PetscBool given, text;
  PetscInt repeats = 1, warmups = 0;
  Mat A;
  Vec b;

  PetscCall(PetscInitialize(&argc, &argv, NULL, NULL));
  PetscCall(PetscOptionsGetString(NULL, NULL, "-f", path, sizeof path, &given));
  if (!given) {
    PetscCall(PetscFPrintf(PETSC_COMM_WORLD, stderr,
                           "usage: petsc-cg -f SYSTEM [-repeats N] [-warmups N] [PETSc options]\n"));
    PetscCall(PetscFinalize());
    return 2;
  }
  PetscCall(PetscOptionsGetInt(NULL, NULL, "-repeats", &repeats, NULL));
  PetscCall(PetscOptionsGetInt(NULL, NULL, "-warmups", &warmups, NULL));
  PetscCall(MatCreate(PETSC_COMM_WORLD, &A));
  PetscCall(MatSetType(A, MATAIJ));
  PetscCall(MatSetFromOptions(A));
  PetscCall(PetscStrendswith(path, ".mtx", &text));
  PetscCall(text ? read_matrix_market(path, A, &b) : read_binary(path, A, &b));
  for (PetscInt k = -warmups; k < repeats; k++) PetscCall(solve(A, b, k >= 0));
  PetscCall(VecDestroy(&b));
  PetscCall(MatDestroy(&A));
  PetscCall(PetscFinalize());
  return 0;
}
