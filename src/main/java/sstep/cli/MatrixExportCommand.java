package sstep.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import sstep.io.InputFiles;
import sstep.io.MatrixFiles;
import sstep.io.VectorFiles;
import sstep.io.collection.MatrixSpec;
import sstep.matrix.MatrixSource;
import sstep.matrix.NearlySymmetric;
import sstep.support.InputException;

@Command(
    name = "export",
    description = "Write a matrix as Matrix Market, .npz or .mat, with every value exact.",
    footer = {
      "",
      "Examples:",
      "  sstep matrix export strakos:n=48,rho=0.8 strakos48.mtx",
      "  sstep matrix export poisson3d:grid=100 poisson.mtx.gz",
      "  sstep matrix export stiffness.rsa stiffness.npz"
    })
final class MatrixExportCommand implements Runnable {
  @Parameters(index = "0", paramLabel = "MATRIX", description = MatrixCommand.MATRIX)
  String matrix = "";

  @Parameters(
      index = "1",
      paramLabel = "FILE",
      description =
          "The file to write or replace: .npz for SciPy, .mat for MATLAB, or else the lower triangle"
              + " as Matrix Market, compressed if the name ends in .gz.")
  String file = "";

  @Option(
      names = "--coordinates",
      paramLabel = "FILE",
      description =
          "Also write the nodes of elasticity3d or tetrahedra: a row for each, with its x, y and z.")
  @Nullable Path coordinates;

  @Mixin Console console;

  @Override
  public void run() {
    if (file.equals("-")) {
      throw new InputException("export writes to a file, not to '-'; give the file's name");
    }
    MatrixSpec spec = MatrixSpec.parse(matrix, Path.of(""));
    InputFiles inputs = new InputFiles();
    console.locator().onDisk(spec).ifPresent(input -> inputs.add("the matrix", input));
    inputs.requireKept("exporting to", Path.of(file));
    if (coordinates != null) {
      inputs.add("the exported matrix", Path.of(file)).requireKept("--coordinates", coordinates);
    }
    MatrixSource source = console.locator().open(spec);
    if (coordinates != null) {
      VectorFiles.writeColumns(
          coordinates,
          spec.coordinates()
              .orElseThrow(
                  () ->
                      new InputException(
                          "--coordinates: only elasticity3d, tetrahedra and their masses have nodes")));
    }
    if (source.asGiven() instanceof NearlySymmetric given && given.hasKeptColumns()) {
      throw new InputException(
          matrix
              + " is not symmetric, and its symmetric part would have another solution; export writes only symmetric matrices");
    }
    MatrixFiles.write(source, Path.of(file), console.progress());
  }
}
