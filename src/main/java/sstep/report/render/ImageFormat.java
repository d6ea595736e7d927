package sstep.report.render;

import sstep.support.Names;

/** The kinds of file that a figure can be. */
public enum ImageFormat {
  PNG,
  SVG,
  PDF,
  TEX;

  public static ImageFormat parse(String typed) {
    return Names.choose("format", typed.strip().replaceFirst("^\\.", ""), ImageFormat.class);
  }

  /** The file name's ending, without its dot. */
  public String extension() {
    return Names.of(this);
  }
}
