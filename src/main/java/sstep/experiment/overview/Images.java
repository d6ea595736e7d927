package sstep.experiment.overview;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import sstep.experiment.figure.Figures;
import sstep.experiment.store.ResultFolder;
import sstep.report.html.Chapter.Image;
import sstep.report.render.ImageFormat;
import sstep.report.render.Output;
import sstep.support.FileErrors;
import sstep.support.Notices;

/** An experiment's figures, less the single panels: the saved ones, or else drawn now. */
final class Images {
  private static final String MAIN = "figure.png";
  private static final int MOST_IMAGES = 12;
  private static final long MOST_BYTES = 16 << 20;
  private static final long PNG_SIGNATURE = 0x89504E470D0A1A0AL;
  private static final int PNG_HEADER_BYTES = 24;

  private Images() {}

  static List<Image> of(ResultFolder folder) {
    List<String> names =
        folder.manifest().files().stream()
            .filter(name -> name.endsWith(".png") && !name.contains("/"))
            .sorted(
                Comparator.comparing((String name) -> !name.equals(MAIN))
                    .thenComparing(String::length)
                    .thenComparing(name -> name))
            .limit(MOST_IMAGES)
            .toList();
    List<Image> saved = new ArrayList<>();
    for (String name : names) {
      ByteBuffer bytes = read(folder.path().resolve(name));
      if (bytes.limit() > PNG_HEADER_BYTES && bytes.getLong(0) == PNG_SIGNATURE) {
        saved.add(new Image(name, bytes));
      }
    }
    return !saved.isEmpty() && saved.get(0).name().equals(MAIN) ? saved : draw(folder);
  }

  /** A link is not followed: the page is for passing on, and takes in nothing from elsewhere. */
  private static ByteBuffer read(Path file) {
    try {
      boolean usable = Files.isRegularFile(file, NOFOLLOW_LINKS) && Files.size(file) <= MOST_BYTES;
      return ByteBuffer.wrap(usable ? Files.readAllBytes(file) : new byte[0]);
    } catch (IOException e) {
      throw FileErrors.cannot("read", file, e);
    }
  }

  private static List<Image> draw(ResultFolder folder) {
    return Figures.sheets(folder.descriptor(), folder.tables(), Notices.IGNORED).stream()
        .filter(sheet -> !sheet.name().contains("/"))
        .limit(MOST_IMAGES)
        .map(
            sheet -> {
              byte[] png = Output.DEFAULT.render(sheet.figure()).get(ImageFormat.PNG);
              return new Image(sheet.name() + ".png", ByteBuffer.wrap(Objects.requireNonNull(png)));
            })
        .toList();
  }
}
