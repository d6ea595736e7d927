package sstep.experiment.figure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import sstep.experiment.descriptor.Descriptor;
import sstep.experiment.descriptor.FigureSpec;
import sstep.experiment.descriptor.Method;
import sstep.experiment.run.KeyColumns;
import sstep.krylov.cg.Replacement;
import sstep.report.Table;
import sstep.report.figure.Figure;
import sstep.report.figure.Panel;
import sstep.report.figure.Points;
import sstep.report.render.ImageFormat;
import sstep.report.render.NoFontException;
import sstep.report.render.Output;
import sstep.report.render.Width;
import sstep.support.InputException;
import sstep.support.Names;
import sstep.support.Notices;

/**
 * The figures of an experiment. They come from its tables, so drawing them again computes nothing.
 */
public final class Figures {
  /** Each image takes tens of megabytes while it is drawn. */
  private static final int AT_ONCE = 4;

  private final Descriptor descriptor;
  private final Table summary;
  private final Table paige;
  private final boolean hasHistory;
  private final List<Trial> trials;
  private final Sweep sweep;
  private final List<Facet> facets;
  private final Sheets sheets;
  private final List<String> compare;

  private final Styles styles;
  private final GrowthPanels growth;
  private final Source source;

  private Figures(Source source, FigureSpec spec, Notices notices) {
    this.source = source;
    descriptor = source.descriptor();
    compare = spec.get(FigureSpec.COMPARE).orElse(List.of());
    summary = source.summary();
    styles = new Styles(spec, source);
    growth = new GrowthPanels(source);
    paige = source.optional("paige");
    hasHistory = source.tables().containsKey("history");
    // Summary figures need no history, which the reference folder of a study does not keep.
    sweep = source.sweep();
    Table history =
        hasHistory || sweep == Sweep.NONE
            ? source.required("history", "iteration")
            : source.optional("history");
    trials = sweep == Sweep.S ? source.trialsAlongS(history) : source.trials(history);
    facets = facets(trials, sweep);
    sheets = new Sheets(source, spec, notices);
  }

  private List<Facet> facets(List<Trial> shown, Sweep along) {
    return Facets.of(shown, along, compare, styles);
  }

  /** The files that these controls ask for. */
  public static Output output(FigureSpec spec) {
    return new Output(
        spec.get(FigureSpec.FORMAT).map(Set::copyOf).orElse(Output.DEFAULT.formats()),
        spec.get(FigureSpec.WIDTH),
        spec.get(FigureSpec.FONT).orElse(Output.DEFAULT.font()));
  }

  /**
   * Draws the figures, and hands each file's relative name and content to the sink, on this thread.
   *
   * @throws NoFontException before the first file, where Java cannot set text
   */
  public static void draw(List<Sheet> sheets, Output output, BiConsumer<String, byte[]> sink) {
    for (List<Sheet> batch : Figure.split(sheets, AT_ONCE)) {
      List<Map<ImageFormat, byte[]>> files =
          batch.parallelStream().map(sheet -> output.render(sheet.figure())).toList();
      for (int i = 0; i < batch.size(); i++) {
        String name = batch.get(i).name();
        files
            .get(i)
            .forEach((format, bytes) -> sink.accept(name + "." + format.extension(), bytes));
      }
    }
  }

  /** An experiment's figures, as its descriptor asks for them. */
  public static List<Sheet> sheets(
      Descriptor descriptor, Map<String, Table> tables, Notices notices) {
    return sheets(Source.of(descriptor, tables), descriptor.figure(), notices);
  }

  /** The usual figures, the main one first and the single panels last, then the user's own. */
  public static List<Sheet> sheets(Source source, FigureSpec spec, Notices notices) {
    if (source.tables().values().stream().allMatch(table -> table.size() == 0)) {
      return List.of();
    }
    // The ranges and the titles are for the user's own figure, if there is one.
    FigureSpec usual =
        spec.choosesAxes()
            ? spec.without(FigureSpec.XLIM, FigureSpec.YLIM, FigureSpec.PANEL_TITLES)
            : spec;
    Figures figures = new Figures(source, usual, notices);
    figures.plan();
    List<Sheet> all =
        new ArrayList<>(finished(figures.sheets.all(), usual, figures.summary, notices));
    all.addAll(custom(source, spec, notices));
    return all;
  }

  /** The figures that the user asks for: custom, heatmap and profile. */
  public static List<Sheet> custom(Source source, FigureSpec spec, Notices notices) {
    Styles styles = new Styles(spec, source);
    Sheets sheets = new Sheets(source, spec, notices);
    boolean curves =
        spec.has(FigureSpec.X) || (spec.has(FigureSpec.Y) && !spec.has(FigureSpec.HEATMAP));
    if (curves) {
      CustomPanels custom = new CustomPanels(source, spec, styles);
      sheets.grid("custom", custom.facets(), custom.tiles());
    } else if (spec.is(FigureSpec.OVERLAY)) {
      throw new InputException("--overlay needs --y, the columns whose curves share a panel");
    }
    if (spec.has(FigureSpec.HEATMAP)) {
      new HeatMapPanels(source, spec, styles).addTo(sheets);
    }
    if (spec.has(FigureSpec.PROFILE)) {
      new ProfilePanels(source, spec, styles).addTo(sheets);
    }
    // They have no bounds, and an overlay's dashes must not be taken for any.
    return finished(sheets.all(), spec.without(FigureSpec.NO_BOUNDS), source.summary(), notices);
  }

  /** Applies the controls, and leaves out a figure that would be empty. */
  private static List<Sheet> finished(
      List<Sheet> sheets, FigureSpec spec, Table summary, Notices notices) {
    List<Sheet> kept = new ArrayList<>();
    for (Sheet sheet : sheets) {
      Figure figure = new Controls(spec, sheets.get(0).figure()).apply(sheet.figure());
      if (!figure.panels().stream().allMatch(Panel::isEmpty)) {
        kept.add(new Sheet(sheet.name(), figure));
      } else if (!sheet.name().contains("/")) {
        notices.notice(
            "'%s' is not drawn: %s".formatted(sheet.name(), whyEmpty(sheet.figure(), summary)));
      }
    }
    int most = spec.get(FigureSpec.WIDTH).map(Width::mostColumns).orElse(Integer.MAX_VALUE);
    if (spec.has(FigureSpec.GRID_COLUMNS)
        && kept.stream().anyMatch(sheet -> sheet.figure().columns() > most)) {
      notices.notice(
          "a panel needs 4cm, so this width has room for %s in a row, and longer rows are folded"
              .formatted(most));
    }
    return Controls.titled(kept, spec.get(FigureSpec.PANEL_TITLES).orElse(List.of()));
  }

  private static String whyEmpty(Figure unlimited, Table summary) {
    if (!unlimited.panels().stream().allMatch(Panel::isEmpty)) {
      return "no value lies inside xlim and ylim";
    }
    Panel first = unlimited.panels().get(0);
    String why =
        "no run has a value of %s against %s".formatted(first.y().label(), first.x().label());
    if (summary.rows().stream().allMatch(row -> row.number("iterations") == 0)) {
      why = "every run ended before its first iteration";
    }
    String column = KeyColumns.explanation(summary);
    return why
        + summary.rows().stream()
            .filter(row -> !row.isEmpty(column))
            .map(row -> " (run %s: %s)".formatted(row.text("run"), row.text(column)))
            .findFirst()
            .orElse("");
  }

  private void plan() {
    List<Tile> main = mainTiles(sweep);
    sheets.grid("figure", facets, main);
    Tile gamma = sweep == Sweep.NONE ? HistoryPanels.GAMMA : new SweepPanels(sweep).gammaBar();
    sheets.grid(
        "gamma",
        facets.stream().filter(facet -> !facet.sStep().isEmpty()).toList(),
        List.of(gamma));
    if (descriptor.method() == Method.LANCZOS) {
      lanczosExtras();
    } else if (descriptor.method() == Method.CG) {
      cgExtras();
    }
    spectrumExtras();
    Sweep formats = Sweep.overFormats(summary);
    if (sweep == Sweep.S && formats != Sweep.NONE) {
      sheets.grid(Names.of(formats), facets(trials, formats), mainTiles(formats));
    }
    sheets.panels(facets, main);
  }

  private List<Tile> mainTiles(Sweep along) {
    return switch (descriptor.method()) {
      case LANCZOS -> lanczos(along);
      case CG -> cg(along);
      case EIGS -> EigsPanels.of(along, summary);
    };
  }

  private List<Tile> lanczos(Sweep along) {
    SweepPanels panels = new SweepPanels(along);
    return switch (along) {
      case NONE -> LanczosPanels.of(quantities());
      case DIGITS, BITS -> quantities().stream().map(panels::worst).toList();
      case S -> List.of(panels.worst(Plotted.NORMALITY), growth.of(Plotted.NORMALITY));
    };
  }

  private List<Tile> cg(Sweep along) {
    return along == Sweep.NONE
        ? List.of(CgPanels.ERROR)
        : new SweepPanels(along).cg(descriptor.tolerance());
  }

  private void lanczosExtras() {
    SweepPanels panels = new SweepPanels(sweep);
    if (sweep == Sweep.S) {
      sheets.grid("errors-by-s", facets, quantities().stream().map(panels::worst).toList());

      sheets.grid("errors-by-gamma", facets, Plotted.BOUNDED.stream().map(growth::of).toList());
    }
  }

  /** The figures of the measures ritz, paige and greenbaum. */
  private void spectrumExtras() {
    SweepPanels panels = new SweepPanels(sweep);

    List<Plotted> ritz = Plotted.RITZ.stream().filter(this::isMeasured).toList();
    if (!ritz.isEmpty()) {
      sheets.grid(
          "ritz",
          facets,
          sweep == Sweep.NONE ? LanczosPanels.of(ritz) : ritz.stream().map(panels::worst).toList());
    }
    if (summary.has("paige_violations") && sweep != Sweep.NONE) {
      sheets.grid("paige", facets, PaigePanels.counts(panels));
      if (sweep == Sweep.S) {
        sheets.grid("paige-by-gamma", facets, Plotted.STATEMENTS.stream().map(growth::of).toList());
      }
    } else if (paige.has("statement")) {
      sheets.grid("paige", facets(source.trials(paige), sweep), PaigePanels.history());
    }
    if (isMeasured(Plotted.RADIUS_AT_MOST)) {
      Sweep along = sweep == Sweep.NONE ? Sweep.S : sweep;
      Function<Plotted, Tile> tile = sweep == Sweep.S ? growth::of : new SweepPanels(along)::worst;
      sheets.grid(
          "radius",
          facets(
              along == Sweep.S ? source.trialsAlongS(source.optional("history")) : trials, along),
          Plotted.RADIUS.stream().map(tile).toList());
    }
  }

  private boolean isMeasured(Plotted quantity) {
    boolean inHistory =
        sweep == Sweep.NONE
            && trials.stream()
                .flatMap(trial -> trial.curves(quantity.column()).stream())
                .anyMatch(Points::hasValues);
    return inHistory
        || summary.rows().stream().anyMatch(row -> !row.isEmpty(quantity.summaryColumn()));
  }

  private void cgExtras() {
    if (descriptor.adaptive().contains(true)
        && hasHistory
        && (sweep == Sweep.NONE || sweep == Sweep.S)) {
      sheets.grid("blocks", sweep == Sweep.S ? largestS() : facets, List.of(CgPanels.BLOCKS));
    }
    if (summary.has("upper_failures") && hasHistory && (sweep == Sweep.NONE || sweep == Sweep.S)) {
      sheets.grid(
          "estimates", sweep == Sweep.S ? largestS() : facets, List.of(EstimatePanels.ESTIMATES));
    }
    boolean residualMatters =
        descriptor.tolerance().isPresent()
            || !descriptor.replacement().equals(List.of(Replacement.NONE));
    if (residualMatters && sweep == Sweep.NONE) {
      sheets.grid("residuals", facets, List.of(CgPanels.RESIDUAL));
    }
  }

  /**
   * Where adaptivity has the most to do, and rounding errors are largest. The captions name that s.
   */
  private List<Facet> largestS() {
    List<Trial> sStep = trials.stream().filter(t -> !t.setting().isBaseline()).toList();
    double largest = sStep.stream().map(Sweep.S::x).max(Comparator.naturalOrder()).orElse(0.0);
    List<Trial> last =
        trials.stream().filter(t -> t.setting().isBaseline() || Sweep.S.x(t) == largest).toList();
    return facets(last, Sweep.NONE).stream().map(Facet::captionedInFull).toList();
  }

  private List<Plotted> quantities() {
    List<Plotted> quantities = new ArrayList<>(Plotted.BOUNDED);
    Plotted.EXTRAS.stream().filter(q -> summary.has("max_" + q.column())).forEach(quantities::add);
    return quantities;
  }
}
