package sstep.io;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import sstep.support.InputException;

/** Formats that are not read, each with advice on how to get one that is. */
final class UnsupportedFormats {
  private static final String SAVE = "; save it as Matrix Market";
  private static final String UNPACK = "; unpack it, or compress it with gzip";

  private static final String NASTRAN =
      "; read it with a tool such as pyNastran, and save the matrix with scipy.io.mmwrite";

  /** Enough for HDF5's mark after a user's block, and for the comments above a punched matrix. */
  static final int TELLING_BYTES = 4104;

  private static final List<Kind> KINDS =
      List.of(
          new Kind(
              "version https://git-lfs",
              "a Git LFS pointer, not the file itself; fetch that with 'git lfs pull'"),
          new Kind("/annex/objects/", "a git-annex pointer; fetch the file with 'git annex get'"),
          new Kind(
              "MATLAB 7\\.3 MAT-file",
              "a MATLAB 7.3 file, which is HDF5; save it again with save -v7"),
          new Kind(
              "MATLAB .{0,99}MAT-file", "a MATLAB .mat file whose header is damaged or cut short"),
          new Kind("Octave-1-", "Octave's own binary format; save it with save -v7 or save -text"),
          new Kind(
              "(.{512}|.{1024}|.{2048}|.{4096})?\u0089HDF",
              "an HDF5 file; save its matrix as Matrix Market, .npz or .mat (save -v7), or from"
                  + " PETSc with the binary viewer"),
          new Kind(
              "(.*\n)?(DMIG?[* ,] *+\\w++ *+,? *+\\d|\\$TITLE +=)",
              "a Nastran punch file" + NASTRAN),
          new Kind("([- \\d]{8}){4,6}[A-Z][\\w ]{7} *+1P,", "a Nastran OP4 file" + NASTRAN),
          // A Fortran record of four integers and a name, in either byte order.
          new Kind(
              "(\u0018\0\0\0|\0\0\0\u0018).{16}[A-Z][\\w ]{7}\\1", "a Nastran OP4 file" + NASTRAN),
          new Kind("\u00fd7zXZ", "compressed with xz" + UNPACK),
          new Kind("\\(\u00b5/\u00fd", "compressed with zstd" + UNPACK),
          new Kind("\u001f\u009d", "a .Z file" + UNPACK),
          new Kind("7z\u00bc\u00af", "a 7z archive" + UNPACK),
          new Kind("%PDF-", "a PDF document"),
          new Kind("\\{\\\\rtf", "rich text; save it as plain text"));

  private UnsupportedFormats() {}

  /** Throws if the first bytes are not those of a text that could hold numbers. */
  static void refuse(String name, String start) {
    String signature = start.substring(0, Math.min(start.length(), Content.SIGNATURE));
    String lower = signature.stripLeading().toLowerCase(Locale.ROOT);
    if (lower.startsWith("<")
        && List.of("<!doctype", "<html", "<head", "<body", "<?xml").stream()
            .anyMatch(lower::contains)) {
      throw error(name, "an HTML page, probably from a failed download; download the file again");
    }
    for (Kind kind : KINDS) {
      if (kind.start.matcher(start).lookingAt()) {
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

  private record Kind(Pattern start, String cause) {
    Kind(String start, String cause) {
      this(Pattern.compile(start, Pattern.DOTALL), cause);
    }
  }
}
