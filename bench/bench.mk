# Debian's PETSc is built on Open MPI, whichever MPI is the system's default.
PETSC_CC ?= $(shell command -v mpicc.openmpi || echo mpicc)
PETSC_DRIVER := target/petsc-cg

$(PETSC_DRIVER): bench/petsc_cg.c bench/matrix_market.h
	@pkg-config --exists petsc || { echo "PETSc is missing: install libpetsc-real-dev and pkg-config" >&2; exit 2; }
	@mkdir -p $(@D)
	$(PETSC_CC) -O2 -Wall -o $@ $< $$(pkg-config --cflags --libs petsc)

SLEPC_DRIVER := target/slepc-eigs

$(SLEPC_DRIVER): bench/slepc_eigs.c bench/matrix_market.h
	@pkg-config --exists slepc || { echo "SLEPc is missing: install libslepc-real-dev and pkg-config" >&2; exit 2; }
	@mkdir -p $(@D)
	$(PETSC_CC) -O2 -Wall -o $@ $< $$(pkg-config --cflags --libs slepc petsc)

BENCH_EIGS_GRID ?= 80
BENCH_EIGS_FILES := $(foreach kind,box variable irregular,target/matrices/$(kind)-$(BENCH_EIGS_GRID).mtx)
BENCH_GRID ?= 128
BENCH_FILE_GRID ?= 100
BENCH_OPTIONS ?= --preconditioner none
BENCH_FILES := $(foreach kind,variable permuted irregular,target/matrices/$(kind)-$(BENCH_FILE_GRID).mtx)
BENCH_MATRICES ?= poisson3d:grid=$(BENCH_GRID) poisson3d:grid=$(BENCH_GRID),points=27 $(BENCH_FILES)
BENCH_PROBLEMS ?= lognormal3d:grid=64 anisotropic2d:grid=500 mesh2d:grid=500 elasticity3d:grid=28
BENCH_FIRST ?= poisson3d:grid=117 poisson3d:grid=117,points=27
JAVA := $(if $(JAVA_HOME),$(JAVA_HOME)/bin/)java

CHOLMOD_RIVAL := target/cholmod-rival

$(CHOLMOD_RIVAL): bench/cholmod_rival.c
	@mkdir -p $(@D)
	$(CC) -O2 -Wall -o $@ $< -lcholmod -larpack || { echo "install libsuitesparse-dev, libarpack2-dev and libopenblas0" >&2; exit 2; }

BENCH_PLATE ?= grid=120
BENCH_SOLID ?= grid=8,length=4
BENCH_AUTO ?= plate tetrahedra:$(BENCH_SOLID) elasticity3d lognormal3d:grid=64 anisotropic2d:grid=500 \
	mesh2d:grid=500 poisson3d:grid=100 mass3d target/matrices/hubs-58.mtx \
	plate:grid=200 tetrahedra:grid=5,length=10 elasticity3d:grid=14,length=6,nu=0.45 \
	lognormal3d:grid=48,sigma=5,seed=7 anisotropic2d:grid=400,angle=30 poisson2d:grid=700

.PHONY: bench bench-multigrid bench-cholesky bench-modes bench-auto bench-first bench-preconditioners bench-eigs bench-prepared bench-python bench-scaling jmh

target/matrices/%.mtx: bench/Matrices.java
	@mkdir -p $(@D)
	$(JAVA) $< $(subst -, ,$*) $@

bench: bench-first bench-preconditioners bench-eigs $(PETSC_DRIVER) $(filter target/matrices/%,$(BENCH_MATRICES)) ## Time classical and s-step CG beside PETSc, after bench-first, bench-preconditioners and bench-eigs
	@set -e; for matrix in $(BENCH_MATRICES); do \
		./sstep bench "$$matrix" --s 2,4,8 $(BENCH_OPTIONS) --petsc bench/petsc.sh --out "$(OUT)"; echo; done

bench-first: $(PETSC_DRIVER) $(filter target/matrices/%,$(BENCH_FIRST)) ## Time the first solve of a new process beside PETSc; needs NumPy
	@bench/first.py $(BENCH_FIRST)

bench-preconditioners: $(PETSC_DRIVER) ## Time the preconditioners beside PETSc's Jacobi, ICC, GAMG and BoomerAMG
	@set -e; for matrix in $(BENCH_PROBLEMS); do \
		./sstep bench "$$matrix" --preconditioner amg,ic,polynomial,jacobi --s 2 --petsc bench/petsc.sh --out "$(OUT)"; echo; done

bench-multigrid: $(PETSC_DRIVER) ## Time amg beside PETSc in one process and on two ranks; needs SciPy
	@bench/multigrid.py threads $(BENCH_PROBLEMS)
	@bench/multigrid.py ranks $(BENCH_PROBLEMS)

bench-eigs: $(BENCH_EIGS_FILES) ## Time first solves of eigs beside SLEPc and ARPACK, where those are installed
	@$(MAKE) -s $(SLEPC_DRIVER) || :
	@bench/eigs.py $^

bench-python: jar ## Time the Python package against the Java API, and watch its memory
	@for part in experiments prepared memory; do PYTHONPATH=src/python $(PYTHON) bench/from_python.py $$part; done

bench-cholesky: jar $(CHOLMOD_RIVAL) ## Time the factorisation beside CHOLMOD
	@bench/direct.py solve plate:$(BENCH_PLATE) tetrahedra:$(BENCH_SOLID)

bench-modes: jar $(CHOLMOD_RIVAL) ## Time twenty modes of a plate and a solid beside ARPACK on CHOLMOD
	@bench/direct.py modes plate:$(BENCH_PLATE) platemass:$(BENCH_PLATE) tetrahedra:$(BENCH_SOLID) tetrahedramass:$(BENCH_SOLID)

bench-auto: $(filter target/matrices/%,$(BENCH_AUTO)) ## Time first solves with auto beside each fixed preconditioner
	@bench/direct.py auto $(BENCH_AUTO)

bench-prepared: jar ## Time a prepared solver of the Java API, and count what it allocates
	@mkdir -p target/matrices
	@./sstep matrix export --quiet mesh2d:grid=388 target/matrices/mesh2d-grid-388.mtx >/dev/null
	@$(JAVA) --add-modules jdk.incubator.vector -cp target/sstep.jar bench/PreparedSolves.java target/matrices/mesh2d-grid-388.mtx

bench-scaling: ## Measure the time per unknown and the peak memory as the grid grows
	@bench/scaling.sh

jmh: ## Time the kernels with JMH; JMH_OPTIONS are passed on
	@$(MVN) -q test-compile dependency:build-classpath -Dmdep.outputFile=target/jmh.classpath
	$(JAVA) -cp "target/test-classes:target/classes:$$(cat target/jmh.classpath)" \
		org.openjdk.jmh.Main $(JMH_OPTIONS)
