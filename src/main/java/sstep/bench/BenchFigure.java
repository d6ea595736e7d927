package sstep.bench;

import java.util.List;
import java.util.function.ToDoubleFunction;
import sstep.kernel.fast.Kernel;
import sstep.report.figure.Axis;
import sstep.report.figure.Figure;
import sstep.report.figure.Panel;
import sstep.report.figure.Pen;
import sstep.report.figure.Points;
import sstep.report.figure.Text;
import sstep.solver.engine.CgVariant;
import sstep.support.Names;

/** A benchmark's figure: the times, the break-even latency and the kernels' shares, against s. */
public final class BenchFigure {
  private static final List<CgVariant> S_STEP = List.of(CgVariant.UNIFORM, CgVariant.MIXED);
  private static final List<Kernel> SHOWN =
      List.of(Kernel.BASIS, Kernel.GRAM, Kernel.RECOVERY, Kernel.PRODUCT);

  private final CgTimings methods;
  private final List<Integer> steps;

  private BenchFigure(CgTimings methods) {
    this.methods = methods;
    steps = methods.of(CgVariant.MIXED).stream().map(timing -> timing.method().s()).toList();
  }

  public static Figure of(CgTimings methods) {
    BenchFigure figure = new BenchFigure(methods);
    String title =
        "%s: n = %s, %s × %s"
            .formatted(
                methods.matrix(),
                methods.n(),
                count(methods.ranks(), "rank"),
                count(methods.threads(), "thread"));
    return Figure.grid(
        Text.plain(title),
        List.of(
            figure.times(
                "Time to solution",
                t -> t.median().converged() ? t.median().seconds() : Double.NaN),
            figure.times("Time per iteration", t -> t.median().secondsPerIteration()),
            figure.breakEven(),
            figure.shares()),
        2);
  }

  private static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  private Panel times(String title, ToDoubleFunction<Timing> seconds) {
    ToDoubleFunction<Timing> milliseconds = timing -> 1e3 * seconds.applyAsDouble(timing);
    Panel.Builder panel = againstS(milliseconds);
    for (Timing timing : methods.timings()) {
      boolean petsc = timing.method().equals(TimedMethod.PETSC);
      if (timing.method().s() == 0) {
        panel.series(
            Text.plain(petsc ? "PETSc KSPCG" : timing.method().variant()),
            Points.level(0, steps.get(steps.size() - 1), milliseconds.applyAsDouble(timing)),
            petsc ? Pen.GREY.with(Pen.Dash.DASHED) : pen(timing.method()));
      }
    }
    return build(panel, title, Axis.linear(Text.plain("milliseconds")));
  }

  private static Pen pen(TimedMethod stepwise) {
    return switch (CgVariant.parse(stepwise.variant()).stepwise().orElseThrow()) {
      case CLASSICAL -> Pen.BLACK;
      case SINGLE_REDUCTION -> Pen.BLACK.with(Pen.Dash.DOTTED);
      case PIPELINED -> Pen.BLACK.with(Pen.Dash.DASH_DOTTED);
    };
  }

  private Panel breakEven() {
    return build(
        againstS(timing -> 1e6 * methods.breakEven(timing))
            .note(Text.plain("on " + methods.modelledRanks() + " ranks; 0: s-step wins anyway")),
        "Break-even all-reduce time",
        Axis.linear(Text.plain("microseconds")).infiniteMeans("never wins"));
  }

  private Panel shares() {
    Panel.Builder panel = Panel.builder();
    for (Kernel kernel : SHOWN) {
      ToDoubleFunction<Timing> percent =
          timing -> 100 * timing.kernels().getOrDefault(kernel, new Timing.Load(0, 0)).share();
      panel.series(
          Text.plain(kernel == Kernel.GRAM ? "Gram" : Names.of(kernel)),
          points(CgVariant.MIXED, percent),
          Pen.series(S_STEP.size() + SHOWN.indexOf(kernel)).with(Pen.Dash.DOTTED));
    }
    return build(panel, "Kernels of the mixed variant", Axis.linear(Text.plain("% of the time")));
  }

  private Panel.Builder againstS(ToDoubleFunction<Timing> y) {
    Panel.Builder panel = Panel.builder();
    for (CgVariant variant : S_STEP) {
      panel.series(
          Text.plain(variant.label()), points(variant, y), Pen.series(S_STEP.indexOf(variant)));
    }
    return panel;
  }

  private Points points(CgVariant variant, ToDoubleFunction<Timing> y) {
    return Points.of(methods.of(variant), timing -> timing.method().s(), y);
  }

  private Panel build(Panel.Builder panel, String title, Axis y) {
    return panel.build(
        Text.plain(title), Axis.count(Text.tex("$s$")).withTicks(steps).covering(0), y.covering(0));
  }
}
