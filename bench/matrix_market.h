/* Reads a Matrix Market coordinate file into a PETSc matrix, for the outside baselines. */
#include <petscmat.h>
#include <stdio.h>
#include <string.h>

/* One pass over the entries of a Matrix Market file, which keeps this rank's rows. */
static PetscErrorCode insert_entries(FILE *file, long count, int mirror, Mat A) {
  PetscInt first, end;

  PetscCall(MatGetOwnershipRange(A, &first, &end));
  for (long k = 0; k < count; k++) {
    long i, j;
    double value;
    PetscCheck(fscanf(file, "%ld %ld %lf", &i, &j, &value) == 3, PETSC_COMM_SELF,
               PETSC_ERR_FILE_READ, "entry %ld is not 'row column value'", k + 1);
    i--, j--;
    if (i >= first && i < end) PetscCall(MatSetValue(A, i, j, value, INSERT_VALUES));
    if (mirror && i != j && j >= first && j < end)
      PetscCall(MatSetValue(A, j, i, value, INSERT_VALUES));
  }
  PetscCall(MatAssemblyBegin(A, MAT_FINAL_ASSEMBLY));
  PetscCall(MatAssemblyEnd(A, MAT_FINAL_ASSEMBLY));
  return 0;
}

static PetscErrorCode read_matrix_market(const char *path, Mat A, Vec *b) {
  char line[1100];
  long n, count, entries;
  int mirror;
  Mat pattern;
  FILE *file = fopen(path, "r");

  PetscCheck(file && fgets(line, sizeof line, file) && strstr(line, "coordinate"), PETSC_COMM_SELF,
             PETSC_ERR_FILE_OPEN, "%s is not a Matrix Market coordinate file", path);
  mirror = strstr(line, "symmetric") != NULL;
  while (fgets(line, sizeof line, file) && line[0] == '%') continue;
  PetscCheck(sscanf(line, "%ld %*d %ld", &n, &count) == 2, PETSC_COMM_SELF, PETSC_ERR_FILE_READ,
             "%s has no line of sizes", path);
  entries = ftell(file);

  PetscCall(MatCreate(PETSC_COMM_WORLD, &pattern));
  PetscCall(MatSetType(pattern, MATPREALLOCATOR));
  PetscCall(MatSetSizes(pattern, PETSC_DECIDE, PETSC_DECIDE, n, n));
  PetscCall(MatSetUp(pattern));
  PetscCall(insert_entries(file, count, mirror, pattern));
  PetscCall(MatSetSizes(A, PETSC_DECIDE, PETSC_DECIDE, n, n));
  PetscCall(MatPreallocatorPreallocate(pattern, PETSC_FALSE, A));
  PetscCall(MatDestroy(&pattern));
  fseek(file, entries, SEEK_SET);
  PetscCall(insert_entries(file, count, mirror, A));
  fclose(file);

  PetscCall(MatCreateVecs(A, NULL, b));
  PetscCall(VecSet(*b, 1));
  return 0;
}
