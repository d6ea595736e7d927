package sstep.io;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Recognises a file's format by its content, and finds the array that is asked for. */
final class FileFormats {
  private FileFormats() {}

  /** A file that is to be held {@code whole} is refused as soon as it cannot fit the heap. */
  static MatrixFile matrix(Content content, boolean whole) {
    return described(content)
        .orElseGet(() -> Candidates.of(content, bareMatrix(content, whole)))
        .matrix()
        .square();
  }

  /** The array that is meant as one vector of n entries, or {@code several}. */
  static StoredArray vectors(Content content, int n, boolean several) {
    return described(content)
        .or(() -> Abaqus.loads(content, n))
        .orElseGet(() -> Candidates.of(content, BareTable.vectors(content, n)))
        .vectors(n, several);
  }

  /** Whether these first bytes start a binary format that is read. */
  static boolean isBinary(String signature) {
    return binary(signature).isPresent();
  }

  private static Optional<Function<Content, Candidates>> binary(String signature) {
    if (NumPy.recognises(signature)) {
      return Optional.of(NumPy::single);
    }
    if (Zip.recognises(signature)) {
      return Optional.of(NumPy::archive);
    }
    if (MatlabHeader.isLevel5(signature)) {
      return Optional.of(content -> Matlab.open(content));
    }
    if (PetscBinary.recognises(signature)) {
      return Optional.of(PetscBinary::open);
    }
    if (DealII.isBlockWrite(signature)) {
      return Optional.of(DealII::blockWrite);
    }
    return MatlabHeader.isLevel4(signature) ? Optional.of(MatlabLevel4::open) : Optional.empty();
  }

  /** The arrays of a file that says what it holds. */
  private static Optional<Candidates> described(Content content) {
    Optional<Function<Content, Candidates>> binary = binary(content.signature());
    if (binary.isPresent()) {
      return binary.map(reader -> reader.apply(content));
    }
    List<String> head = content.head();
    int bannerLine = MatrixMarket.bannerLine(head);
    if (bannerLine > 0) {
      return Optional.of(Candidates.of(content, MatrixMarket.open(content, bannerLine)));
    }
    return HarwellBoeing.open(content, head)
        .or(() -> Octave.open(content, head))
        .or(() -> PetscText.open(content, head))
        .or(
            () ->
                Hypre.open(content, head)
                    .or(() -> Mfem.matlab(content, head))
                    .or(() -> Tuples.open(content, head))
                    .map(only -> Candidates.of(content, only)));
  }

  /** A file of numbers without a header. The fields on a line tell triplets from a dense matrix. */
  private static StoredArray bareMatrix(Content content, boolean whole) {
    List<String> head = content.head();
    Abaqus.refuseOthers(content, head);
    Optional<NamedColumns> named = NamedColumns.find(content, head);
    if (named.isPresent()) {
      return Triplets.open(content, named.get().headings(), named.get()::pick, whole);
    }
    Headings headings =
        Headings.find(content, 3, "a matrix in one of the formats that sstep reads");
    return BareTable.isTriplets(headings, head)
        ? Triplets.open(content, headings, null, whole)
        : BareTable.matrix(content, headings);
  }
}
