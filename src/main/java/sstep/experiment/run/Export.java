package sstep.experiment.run;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import sstep.analysis.Extension;
import sstep.analysis.Trace;
import sstep.analysis.Trace.KeptBlock;
import sstep.experiment.descriptor.Method;
import sstep.io.MatlabOutput;
import sstep.kernel.ScaledMatrix;
import sstep.kernel.Scaling;
import sstep.support.AtomicFiles;

/** A run's MATLAB file: its matrix, coefficients, vectors and blocks, with the run's own bits. */
final class Export implements AtomicFiles.Body {
  private final boolean sStep;
  private final boolean scaled;
  private final ScaledMatrix matrix;
  private final Optional<CgVectors> given;
  private final double[] alpha;
  private final double[] beta;
  private final List<double[]> vectors;
  private final List<double[]> iterates;
  private final List<KeptBlock> blocks;
  private final Optional<Extension> extension;

  private interface Entry {
    double of(KeptBlock block, int i, int j);
  }

  /** It does not hold on to the trace, which would keep the run's whole space alive. */
  Export(StudiedMatrix studied, Run run, Trace trace, Optional<Extension> extension) {
    sStep = run.variant().basis().isPresent() && !run.variant().isInterpreted();
    scaled = run.preconditioner().scaling() == Scaling.JACOBI;
    matrix = studied.operator(run).matrix();
    given =
        studied.descriptor().method() == Method.CG
            ? Optional.of(studied.cgVectors(run))
            : Optional.empty();
    alpha = trace.alpha();
    beta = trace.beta();
    vectors = trace.vectors();
    iterates = trace.iterates();
    blocks = trace.blocks();
    this.extension = extension;
  }

  @Override
  public void writeTo(OutputStream out) throws IOException {
    int n = matrix.original().n();
    int steps = alpha.length;
    try (MatlabOutput file = new MatlabOutput(out)) {
      file.sparse("A", matrix.original());
      file.vector("alpha", alpha);
      file.vector("beta", beta);
      if (given.isEmpty()) {
        file.matrix("V", n, vectors.subList(0, steps));
        file.vector("v_next", steps < vectors.size() ? vectors.get(steps) : new double[n]);
      } else {
        file.vector("b", given.get().b());
        file.vector("x0", given.get().x0());
        if (given.get().solution().isPresent()) {
          file.vector("solution", given.get().solution().get());
        }
        file.matrix("X", n, iterates);
        file.matrix("R", n, vectors.subList(1, vectors.size()));
      }
      if (scaled) {
        file.vector("scaling", IntStream.range(0, n).mapToDouble(matrix::scale).toArray());
        // Formed afresh, it would differ by rounding errors as large as a small cluster radius.
        file.sparse("SAS", matrix.scaled());
      }
      if (sStep) {
        file.cells("Y", blocks.stream().map(KeptBlock::columns).toList());
        if (blocks.stream().anyMatch(kept -> kept.images().length > 0)) {
          file.cells("Z", blocks.stream().map(KeptBlock::images).toList());
        }
        file.cells("B", squares((kept, i, j) -> kept.block().entry(i, j)));
        file.cells("G", squares((kept, i, j) -> kept.gram().entry(i, j).hi()));
        file.cells("G_low", squares((kept, i, j) -> kept.gram().entry(i, j).lo()));
        file.vector("first_step", blocks.stream().mapToDouble(KeptBlock::firstStep).toArray());
      }
      if (extension.isPresent()) {
        file.vector("extended_alpha", extension.get().alpha());
        file.vector("extended_beta", extension.get().beta());
      }
    }
  }

  /** A square matrix for each block, by columns. */
  private List<double[][]> squares(Entry entry) {
    return blocks.stream()
        .map(
            kept -> {
              int size = kept.block().columns();
              double[][] columns = new double[size][size];
              for (int j = 0; j < size; j++) {
                for (int i = 0; i < size; i++) {
                  columns[j][i] = entry.of(kept, i, j);
                }
              }
              return columns;
            })
        .toList();
  }
}
