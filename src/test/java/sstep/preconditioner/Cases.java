package sstep.preconditioner;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import sstep.control.Goal;
import sstep.control.Listener;
import sstep.control.Rhs;
import sstep.io.collection.MatrixSpec;
import sstep.kernel.ReferenceSpace;
import sstep.kernel.Slice;
import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.kernel.WholeMatrix;
import sstep.kernel.distributed.Distribution;
import sstep.kernel.distributed.Distributor;
import sstep.kernel.distributed.Exchange;
import sstep.kernel.distributed.Network;
import sstep.kernel.distributed.Partitioner;
import sstep.kernel.distributed.Partitioning;
import sstep.kernel.distributed.RowPlan;
import sstep.kernel.distributed.ThreadRanks;
import sstep.krylov.Outcome;
import sstep.matrix.MatrixSource;
import sstep.matrix.PermutedMatrix;
import sstep.matrix.SymmetricMatrix;
import sstep.precision.Precision;
import sstep.preconditioner.multigrid.Levels;
import sstep.solver.engine.Answer;
import sstep.solver.engine.CgVariant;
import sstep.solver.engine.Engine;
import sstep.solver.engine.OwnedVectors;
import sstep.solver.engine.SolveSettings;
import sstep.support.Notices;

/** Matrices, solves and dense forms for the tests of the preconditioners. */
public final class Cases {
  static final List<Preconditioner> ALL =
      List.of(Preconditioners.IC, new Polynomial(3), Preconditioners.AMG);

  private Cases() {}

  public static MatrixSpec.Generated spec(String text) {
    return (MatrixSpec.Generated) MatrixSpec.parse(text, Path.of(""));
  }

  public static SymmetricMatrix matrix(String text) {
    return spec(text).source().load();
  }

  /** Multigrid, with the generator's rigid-body modes if it has any. */
  static Preconditioner amg(String text) {
    return spec(text)
        .coordinates()
        .map(nodes -> Preconditioners.AMG.with(NearNullSpace.rigidBodyModes(3, nodes)))
        .orElse(Preconditioners.AMG);
  }

  public static int[] shuffled(int n) {
    List<Integer> order = IntStream.range(0, n).boxed().collect(Collectors.toList());
    Collections.shuffle(order, new Random(n));
    return order.stream().mapToInt(i -> i).toArray();
  }

  public static SymmetricMatrix permuted(SymmetricMatrix a, int[] order) {
    int[] places = new int[order.length];
    IntStream.range(0, order.length).forEach(k -> places[order[k]] = k);
    return new PermutedMatrix(a, order, places).load();
  }

  static Answer solve(MatrixSource a, Preconditioner preconditioner) {
    double[] b = new double[a.n()];
    Arrays.fill(b, 1);
    return solve(a, b, preconditioner, CgVariant.CLASSICAL, 1, Notices.IGNORED);
  }

  static Answer solve(
      MatrixSource a,
      double[] b,
      Preconditioner preconditioner,
      CgVariant variant,
      int threads,
      Notices notices) {
    SolveSettings settings =
        new SolveSettings(
            variant,
            SolveSettings.defaults().blocks(),
            false,
            preconditioner,
            Goal.DEFAULT,
            threads);
    try (Engine engine = Engine.prepare(new WholeMatrix(a), settings, notices)) {
      return engine.solve(OwnedVectors.of(b, a.n(), "b"), null, new double[a.n()], Listener.NONE);
    }
  }

  /** Of a solve that must converge. */
  static int iterations(MatrixSource a, Preconditioner preconditioner) {
    Answer answer = solve(a, preconditioner);
    assertThat(answer.outcome()).isEqualTo(Outcome.CONVERGED);
    return answer.iterations();
  }

  static Levels levels(SymmetricMatrix a, Preconditioner multigrid) {
    Space space = new ReferenceSpace(a, Precision.UNIFORM, multigrid.scaling());
    return multigrid.prepare(space, Notices.IGNORED).orElseThrow().levels().orElseThrow();
  }

  static Distribution share(
      Network network, MatrixSource a, NearNullSpace modes, Partitioning how) {
    Distributor distributor = new Distributor(network, 0, 1);
    RowPlan plan = distributor.plan(a, modes.nodes(), how, Partitioner.ABSENT);
    return distributor.distribute(a, plan, 1, Exchange.EACH);
  }

  /** With multigrid, on rows that are partitioned as the command line would. */
  static int iterationsOnRanks(MatrixSource a, NearNullSpace modes, int ranks) {
    SolveSettings usual = SolveSettings.defaults().withThreads(1);
    SolveSettings settings = usual.with(Preconditioners.AMG.with(modes), usual.goal());
    Answer answer =
        ThreadRanks.run(
                ranks,
                network -> {
                  Slice slice = share(network, a, modes, Partitioning.AUTO).slice();
                  try (Engine engine = Engine.prepare(slice, settings, Notices.IGNORED)) {
                    return engine.solve(
                        Rhs.ONES, null, new double[slice.ownedRows()], Listener.NONE);
                  }
                })
            .get(0);
    assertThat(answer.outcome()).isEqualTo(Outcome.CONVERGED);
    return answer.iterations();
  }

  /** SAS and M⁻¹, column by column, and the bound that M⁻¹ claims. */
  record Dense(SimpleMatrix a, SimpleMatrix inverse, double bound) {}

  static Dense dense(SymmetricMatrix a, Preconditioner preconditioner) {
    int n = a.n();
    Space space = new ReferenceSpace(a, Precision.UNIFORM, preconditioner.scaling());
    Inverse inverse = preconditioner.prepare(space, Notices.IGNORED).orElseThrow();
    double[][] scaled = new double[n][n];
    double[][] columns = new double[n][n];
    Vec image = space.vector();
    for (int j = 0; j < n; j++) {
      int column = j;
      Vec unit = space.vector(i -> i == column ? 1 : 0);
      space.multiply(unit, image);
      space.read(image, scaled[j]);
      inverse.apply(unit, image);
      space.read(image, columns[j]);
    }
    return new Dense(
        new SimpleMatrix(scaled),
        new SimpleMatrix(columns),
        inverse.bound().orElse(Double.POSITIVE_INFINITY));
  }
}
