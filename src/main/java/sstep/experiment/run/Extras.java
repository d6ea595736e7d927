package sstep.experiment.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import sstep.analysis.Bounds;
import sstep.analysis.ClusterRadius;
import sstep.analysis.LanczosRelation;
import sstep.analysis.Paige;
import sstep.analysis.RitzHistory;
import sstep.analysis.Spectrum;
import sstep.analysis.Trace;
import sstep.experiment.descriptor.Descriptor;
import sstep.experiment.descriptor.Measure;
import sstep.experiment.descriptor.Method;
import sstep.report.Table;
import sstep.support.AtomicFiles;

/** The measures that are taken from a run's trace once it is over, and its export. */
final class Extras {
  private final List<Extra> extras = new ArrayList<>();
  private double sigma = Double.NaN;
  private Optional<AtomicFiles.Body> export = Optional.empty();

  private Extras() {}

  /** For a run that could not start. */
  static Extras none(Descriptor descriptor, Run run) {
    Extras none = new Extras();
    for (Measure measure : descriptor.measures()) {
      switch (measure) {
        case RITZ ->
            none.extras.add(
                new RitzTable(run, descriptor.method(), new TreeMap<>(), Optional.empty()));
        case PAIGE -> none.extras.add(new PaigeTable(run, List.of(), Double.NaN));
        case GREENBAUM -> none.extras.add(columnsOf(Optional.empty()));
        default -> {}
      }
    }
    return none;
  }

  /** {@code bounds} has an entry for each step of Lanczos, and none for CG. */
  static Extras of(StudiedMatrix studied, Run run, Trace trace, List<Bounds> bounds) {
    Descriptor descriptor = studied.descriptor();
    WorkingMatrix operator = studied.operator(run);
    Spectrum spectrum = operator.spectrum();
    Extras all = new Extras();
    all.sigma = spectrum.interval().magnitude();
    LanczosRelation relation =
        descriptor.method() == Method.LANCZOS
            ? LanczosRelation.ofLanczos(operator.matrix().scaled(), all.sigma, trace)
            : LanczosRelation.ofCg(operator.matrix().scaled(), all.sigma, trace);
    // With an M the residuals are orthogonal in another inner product; only T keeps its meaning.
    boolean withM = run.preconditioner().hasInverse();
    if (withM) {
      relation =
          new LanczosRelation(
              relation.a(), all.sigma, relation.alpha(), relation.beta(), List.of());
    }
    Optional<ClusterRadius> radius = Optional.empty();
    for (Measure measure : descriptor.measures()) {
      switch (measure) {
        case RITZ ->
            all.extras.add(
                new RitzTable(
                    run,
                    descriptor.method(),
                    RitzHistory.of(relation, spectrum, bounds),
                    spectrum.estimated() ? Optional.empty() : Optional.of(spectrum.interval())));
        case PAIGE ->
            all.extras.add(
                new PaigeTable(
                    run, Paige.measure(relation, bounds, operator.wideSpectrum()), all.sigma));
        case GREENBAUM -> {
          radius = withM ? Optional.empty() : ClusterRadius.of(relation, operator.wideSpectrum());
          all.extras.add(columnsOf(radius));
        }
        default -> {}
      }
    }
    if (descriptor.export()) {
      all.export =
          Optional.of(new Export(studied, run, trace, radius.map(ClusterRadius::certificate)));
    }
    return all;
  }

  Row history(Row row, int iteration) {
    extras.forEach(extra -> extra.addToHistory(row, iteration));
    return row;
  }

  RunResult result(Run run, Table history, Row summary, String note) {
    Map<String, Table> tables = new LinkedHashMap<>(Map.of("history", history));
    for (Extra extra : extras) {
      tables.putAll(extra.tables());
      extra.addToSummary(summary);
    }
    return new RunResult(run, tables, summary, note, sigma, export);
  }

  private static Extra columnsOf(Optional<ClusterRadius> radius) {
    return row ->
        row.append("radius_at_least", radius.map(ClusterRadius::atLeast).orElse(null))
            .append("radius_at_most", radius.map(ClusterRadius::atMost).orElse(null))
            .append("radius_steps", radius.map(ClusterRadius::steps).orElse(0));
  }
}
