package sstep.report.render;

import java.util.ArrayList;
import java.util.List;
import sstep.report.figure.Text;
import sstep.report.figure.Text.Span;

/** A font at a size in points, in black or in white. */
record Lettering(FontFamily font, double size, boolean white) {
  Lettering(FontFamily font, double size) {
    this(font, size, false);
  }

  /** The distance between baselines. */
  double leading() {
    return 1.35 * size;
  }

  Lettering larger(double points) {
    return new Lettering(font, size + points);
  }

  Label set(Text text) {
    return new Label(text, this);
  }

  /** Breaks at spaces, and inside a word only if it is longer than a line; the rest becomes "…". */
  List<Label> wrap(Text text, double room, int mostLines) {
    List<Label> lines = new ArrayList<>();
    List<Span> rest = text.spans().stream().flatMap(Span::letters).limit(2000).toList();
    while (!rest.isEmpty() && lines.size() < mostLines) {
      Label whole = set(new Text(rest));
      if (whole.width() <= room) {
        lines.add(whole);
        break;
      }
      String more = lines.size() == mostLines - 1 ? " …" : "";
      int end = fitting(rest, more, room);
      int space = Math.min(end, rest.size() - 1);
      while (space > 0 && !rest.get(space).characters().equals(" ")) {
        space--;
      }
      int kept = space > 0 || (!more.isEmpty() && !lines.isEmpty()) ? space : end;
      lines.add(set(new Text(rest.subList(0, kept)).plus(more)));
      rest = rest.subList(space > 0 ? space + 1 : end, rest.size());
    }
    return lines;
  }

  /** How many letters fit before an ending; at least one. */
  private int fitting(List<Span> letters, String ending, double room) {
    int count = 0;
    for (int step = Integer.highestOneBit(letters.size()); step > 0; step /= 2) {
      int more = Math.min(count + step, letters.size());
      count = set(new Text(letters.subList(0, more)).plus(ending)).width() <= room ? more : count;
    }
    return Math.max(1, count);
  }
}
