/** Internal: one rank's part in finding eigenpairs, shared by the Java API and the command line. */
@NullMarked
package sstep.solver.eigen;

import org.jspecify.annotations.NullMarked;
