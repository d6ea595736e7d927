/*
 * Times SLEPc's Krylov-Schur on the largest eigenvalues, as an outside baseline for `sstep eigs`.
 *
 *   mpirun -n 2 slepc-eigs -f MATRIX.mtx -eps_nev 10 -eps_ncv 50 -eps_tol 1e-8 [SLEPc's options]
 *
 * It prints one line of JSON. Its seconds cover EPSSolve with its set-up, and leave out reading.
 */
#include <slepceps.h>

#include "matrix_market.h"

int main(int argc, char **argv) {
  char path[PETSC_MAX_PATH_LEN];
  PetscBool given;
  PetscInt wanted, found;
  Mat A;
  Vec unused;
  EPS eps;
  double seconds;

  PetscCall(SlepcInitialize(&argc, &argv, NULL, NULL));
  PetscCall(PetscOptionsGetString(NULL, NULL, "-f", path, sizeof path, &given));
  PetscCheck(given, PETSC_COMM_WORLD, PETSC_ERR_USER, "usage: slepc-eigs -f MATRIX.mtx [options]");
  PetscCall(MatCreate(PETSC_COMM_WORLD, &A));
  PetscCall(MatSetType(A, MATAIJ));
  PetscCall(read_matrix_market(path, A, &unused));
  PetscCall(EPSCreate(PETSC_COMM_WORLD, &eps));
  PetscCall(EPSSetOperators(eps, A, NULL));
  PetscCall(EPSSetProblemType(eps, EPS_HEP));
  PetscCall(EPSSetType(eps, EPSKRYLOVSCHUR));
  PetscCall(EPSSetWhichEigenpairs(eps, EPS_LARGEST_REAL));
  PetscCall(EPSSetFromOptions(eps));

  PetscCallMPI(MPI_Barrier(PETSC_COMM_WORLD));
  seconds = MPI_Wtime();
  PetscCall(EPSSolve(eps));
  seconds = MPI_Wtime() - seconds;

  PetscCall(EPSGetDimensions(eps, &wanted, NULL, NULL));
  PetscCall(EPSGetConverged(eps, &found));
  PetscCall(PetscPrintf(PETSC_COMM_WORLD, "{\"seconds\": %.6e, \"eigenvalues\": [", seconds));
  for (PetscInt i = PetscMin(wanted, found) - 1; i >= 0; i--) {
    PetscScalar value;
    PetscCall(EPSGetEigenvalue(eps, i, &value, NULL));
    PetscCall(PetscPrintf(PETSC_COMM_WORLD, "%.16e%s", (double)value, i > 0 ? ", " : ""));
  }
  PetscCall(PetscPrintf(PETSC_COMM_WORLD, "]}\n"));
  PetscCall(EPSDestroy(&eps));
  PetscCall(VecDestroy(&unused));
  PetscCall(MatDestroy(&A));
  PetscCall(SlepcFinalize());
  return 0;
}
