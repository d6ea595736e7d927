package sstep.io;

import java.util.List;
import java.util.Locale;
import sstep.support.InputException;

/** Files that turn up in a matrix's place, each with what to do about it. */
final class UnsupportedFormats {
  private static final String SAVE = "; save it as Matrix Market";
  private static final String UNPACK = "; unpack it, or compress it with gzip";

  private static final List<Kind> KINDS =
      List.of(
          new Kind(
              "version https://git-lfs",
              "a Git LFS pointer, not the file itself; fetch that with 'git lfs pull'"),
          new Kind("/annex/objects/", "a git-annex pointer; fetch the file with 'git annex get'"),
          new Kind("MATLAB 7.3", "a MATLAB 7.3 file, which is HDF5; save it again with save -v7"),
          new Kind("MATLAB ", "a MATLAB .mat file whose header is damaged or cut short"),
          new Kind("Octave-1-", "Octave's own binary format; save it with save -v7 or save -text"),
          new Kind("\u0089HDF", "an HDF5 file; save it as Matrix Market, .npz or .mat (save -v7)"),
          new Kind("\u00fd7zXZ", "compressed with xz" + UNPACK),
          new Kind("(\u00b5/\u00fd", "compressed with zstd" + UNPACK),
          new Kind("\u001f\u009d", "a .Z file" + UNPACK),
          new Kind("7z\u00bc\u00af", "a 7z archive" + UNPACK),
          new Kind("%PDF-", "a PDF document"),
          new Kind("{\\rtf", "rich text; save it as plain text"));

  private UnsupportedFormats() {}

  /** Throws if the first bytes are not those of a text that could hold numbers. */
  static void refuse(String name, String signature) {
    String lower = signature.stripLeading().toLowerCase(Locale.ROOT);
    if (lower.startsWith("<")
        && List.of("<!doctype", "<html", "<head", "<body", "<?xml").stream()
            .anyMatch(lower::contains)) {
      throw error(name, "an HTML page, probably from a failed download; download the file again");
    }
    for (Kind kind : KINDS) {
      // A title may start with the word MATLAB.
      if (signature.startsWith(kind.start)
          && (!kind.start.startsWith("MATLAB ") || signature.contains("MAT-file"))) {
        throw error(name, kind.cause);
      }
    }
    if (signature.chars().anyMatch(c -> c < '\t')) {
      throw error(name, "binary data in no format that sstep reads" + SAVE);
    }
  }

  private static InputException error(String name, String cause) {
    return InputException.at(name, 1, "this is " + cause);
  }

  private record Kind(String start, String cause) {}
}
