/** The library. The command line and its libraries are no part of what it requires. */
module sstep {
  exports sstep.solver;

  opens sstep.mpi to
      com.sun.jna;

  requires ejml.core;
  requires ejml.ddense;
  requires java.management;
  requires jdk.management;
  requires jdk.unsupported; // For the library that reads .mat files.
  requires org.apache.commons.compress;
  requires org.apache.commons.io;
  requires org.apache.commons.numbers.core;
  requires us.hebi.matlab.mat.mfl.core;
  requires static com.sun.jna;
  requires static jdk.incubator.vector;
  requires static org.jspecify;
}
