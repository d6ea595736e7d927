package sstep.report.render;

/** The kinds of lettering. */
public enum FontFamily {
  SANS,
  SERIF
}
