package sstep.report.render;

import java.util.List;
import java.util.function.Consumer;

/** A figure that has been laid out. It is printed at {@code zoom} times its width and height. */
record Page(
    String title,
    double width,
    double height,
    double zoom,
    FontFamily font,
    List<Consumer<Surface>> parts) {
  void drawOn(Surface surface) {
    parts.forEach(part -> part.accept(surface));
  }
}
