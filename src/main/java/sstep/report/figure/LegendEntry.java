package sstep.report.figure;

/** An entry of a legend. */
public record LegendEntry(Text label, Pen pen) {}
