/* The direct rivals, with their default settings. Prints one line of JSON.
 *
 *   cholmod-rival K.mtx            CHOLMOD orders and factors K, and solves for a vector of ones
 *   cholmod-rival K.mtx M.mtx N    ARPACK finds the N lowest modes, by shift-invert on that factor
 *
 * The times leave out reading. */
#include <arpack/arpack.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <suitesparse/cholmod.h>
#include <time.h>

static const double TOLERANCE = 1e-8;
static cholmod_common common;

static void require(int holds, const char *otherwise) {
  if (holds) return;
  fprintf(stderr, "cholmod-rival: %s\n", otherwise);
  exit(2);
}

static double now(void) {
  struct timespec t;
  clock_gettime(CLOCK_MONOTONIC, &t);
  return t.tv_sec + 1e-9 * t.tv_nsec;
}

static cholmod_sparse *read_matrix(const char *path) {
  FILE *file = fopen(path, "r");
  require(file != NULL, "a matrix file cannot be opened");
  cholmod_sparse *A = cholmod_read_sparse(file, &common);
  require(A && A->stype, "a file is not a symmetric matrix in Matrix Market's format");
  fclose(file);
  return A;
}

static cholmod_dense view(double *x, size_t n) {
  return (cholmod_dense){.nrow = n, .ncol = 1, .nzmax = n, .d = n, .x = x, .xtype = CHOLMOD_REAL};
}

/* y = Ax */
static void multiply(cholmod_sparse *A, double *x, double *y) {
  double one[2] = {1, 0}, zero[2] = {0, 0};
  cholmod_dense from = view(x, A->nrow), to = view(y, A->nrow);
  cholmod_sdmult(A, 0, one, zero, &from, &to, &common);
}

/* y = inverse(K) x, with the workspace kept from call to call. */
static void solve(cholmod_factor *L, double *x, double *y) {
  static cholmod_dense *solution, *work, *more_work;
  cholmod_dense b = view(x, L->n);
  cholmod_solve2(CHOLMOD_A, L, &b, NULL, &solution, NULL, &work, &more_work, &common);
  memcpy(y, solution->x, L->n * sizeof *y);
}

/* ARPACK's mode 3, with SciPy's subspace. Returns the number of solves. */
static int lowest_modes(cholmod_factor *L, cholmod_sparse *M, int k, double *values) {
  int n = L->n, ncv = 2 * k + 1, length = ncv * (ncv + 8), request = 0, info = 0, solves = 0;
  int parameters[11] = {[0] = 1, [2] = 1000, [6] = 3}, at[14];
  double *residual = calloc(n, sizeof(double)), *basis = calloc((size_t)n * ncv, sizeof(double));
  double *work = calloc(3 * (size_t)n, sizeof(double)), *small = calloc(length, sizeof(double));

  for (;;) {
    dsaupd_c(&request, "G", n, "LM", k, TOLERANCE, residual, ncv, basis, n, parameters, at, work,
             small, length, &info);
    if (request == 99) break;
    double *x = work + at[0] - 1, *y = work + at[1] - 1;
    if (request != 1) multiply(M, x, y);
    if (request != 2) solve(L, request == 1 ? work + at[2] - 1 : y, y), solves++;
  }
  require(info == 0, "ARPACK did not converge");
  dseupd_c(1, "A", calloc(ncv, sizeof(int)), values, basis, n, 0, "G", n, "LM", k, TOLERANCE,
           residual, ncv, basis, n, parameters, at, work, small, length, &info);
  require(info == 0, "ARPACK could not form the modes");
  return solves;
}

int main(int count, char **arguments) {
  require(count == 2 || count == 4, "usage: cholmod-rival K.mtx [M.mtx N]");
  cholmod_start(&common);
  cholmod_sparse *K = read_matrix(arguments[1]);
  cholmod_sparse *M = count == 4 ? read_matrix(arguments[2]) : NULL;
  int k = M ? atoi(arguments[3]) : 0, solves = 1;
  double *values = calloc(k + 1, sizeof(double));
  double *x = cholmod_ones(K->nrow, 1, CHOLMOD_REAL, &common)->x;

  double start = now();
  cholmod_factor *L = cholmod_analyze(K, &common);
  double analysed = now();
  cholmod_factorize(K, L, &common);
  require(common.status == CHOLMOD_OK, "CHOLMOD could not factor K");
  double factored = now();
  if (M) {
    solves = lowest_modes(L, M, k, values);
  } else {
    solve(L, x, x);
  }
  double end = now();

  printf("{\"seconds\": %g, \"analysis_seconds\": %g, \"factor_seconds\": %g, \"solves\": %d, "
         "\"entries\": %.0f, \"stored\": %.0f, \"operations\": %g, \"eigenvalues\": [",
         end - start, analysed - start, factored - analysed, solves, common.lnz,
         (double)(L->is_super ? L->xsize : L->nzmax), common.fl);
  for (int i = 0; i < k; i++) printf("%s%.17g", i ? ", " : "", values[i]);
  printf("]}\n");
  return 0;
}
