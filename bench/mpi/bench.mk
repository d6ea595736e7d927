.PHONY: bench-mpi
bench-mpi: ## Time CG and eigs on MPI ranks beside PETSc and SLEPc (as root for the delayed links)
	@bench/mpi/run.sh
