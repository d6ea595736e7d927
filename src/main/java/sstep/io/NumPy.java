package sstep.io;

import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sstep.support.InputException;
import sstep.support.Names;

/**
 * An array in NumPy's .npy format, after its header.
 *
 * @param type the dtype without its byte order, such as {@code f8}; empty for a record type
 * @param start the offset of the first value
 */
record NumPy(
    Content content, String type, ByteOrder order, boolean byRows, List<Long> shape, long start) {
  static final String MAGIC = "\u0093NUMPY";

  private static final int LONGEST_HEADER = 1 << 16;
  private static final Pattern TYPE =
      Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]([<>|=]?)(\\w{1,9})");
  private static final Pattern ORDER =
      Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
  private static final Pattern SHAPE =
      Pattern.compile(
          "['\"]shape['\"]\\s*:\\s*\\(((?:\\s*+\\d{1,18}+L?\\s*+(?:,|(?=\\)))){0,64}+)\\s*\\)");

  static boolean recognises(String signature) {
    return signature.startsWith(MAGIC);
  }

  static Candidates single(Content content) {
    NumPy file = open(content);
    if (file.shape.size() > 2) {
      throw file.error("the array has " + file.shape.size() + " dimensions; save one of 1 or 2");
    }
    if (!file.type.startsWith("c")) {
      file.numbers();
    }
    return Candidates.of(content, file.array("", content));
  }

  /** An .npz file: one sparse matrix of SciPy, or the named arrays of {@code numpy.savez}. */
  static Candidates archive(Content content) {
    List<String> members = content.members();
    if (members.containsAll(List.of("format.npy", "shape.npy", "data.npy"))) {
      return Candidates.of(content, SciPy.open(content, members));
    }
    Candidates arrays = new Candidates(content);
    for (String member : members) {
      if (member.endsWith(".npy")) {
        NumPy file = open(content.member(member));
        // Text is a remark, but a pickle is probably the matrix, and its refusal says what to do.
        if (file.shape.size() <= 2 && file.type.matches("[fiubcO].*")) {
          arrays.add(file.array(member.substring(0, member.length() - ".npy".length()), content));
        }
      }
    }
    return arrays;
  }

  static NumPy open(Content content) {
    try (BinaryInput in = new BinaryInput(content, 0, ByteOrder.LITTLE_ENDIAN)) {
      String magic = in.text(MAGIC.length() + 2);
      int version = magic.charAt(MAGIC.length());
      if (!recognises(magic) || version < 1 || version > 3) {
        throw in.error("this is no .npy file of version 1, 2 or 3");
      }
      long length = in.nextWhole(version == 1 ? NumberType.U2 : NumberType.U4);
      String header = length > LONGEST_HEADER ? "" : in.text((int) length);
      Matcher type = TYPE.matcher(header);
      Matcher order = ORDER.matcher(header);
      Matcher shape = SHAPE.matcher(header);
      if (!order.find() || !shape.find()) {
        throw in.error("the .npy header is damaged: " + Names.quote(header.strip()));
      }
      boolean plain = type.find();
      return new NumPy(
          content,
          plain ? type.group(2) : "",
          plain && type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
          order.group(1).equals("False"),
          Pattern.compile("\\D+")
              .splitAsStream(shape.group(1))
              .filter(s -> !s.isEmpty())
              .map(Long::valueOf)
              .toList(),
          in.position());
    }
  }

  /** The length along an axis; 1 along one that it lacks. */
  long length(int axis) {
    return axis < shape.size() ? shape.get(axis) : 1;
  }

  private StoredArray array(String name, Content file) {
    return StoredArray.binary(
        name,
        length(0),
        length(1),
        StoredArray.origin(file, name, 0),
        0,
        sink -> {
          try (Run values = values()) {
            StoredArray.dense(length(0), length(1), byRows, values::next, sink);
            values.finish();
          }
        });
  }

  private NumberType numbers() {
    if (type.startsWith("c")) {
      throw error(MatrixFile.COMPLEX);
    }
    if (type.startsWith("O")) {
      throw error(
          "the array holds pickled Python objects; save a sparse matrix with scipy.sparse.save_npz");
    }
    String name = type.equals("b1") ? "U1" : type.toUpperCase(Locale.ROOT);
    return Arrays.stream(NumberType.values())
        .filter(known -> known.name().equals(name) && !type.startsWith("U"))
        .findFirst()
        .orElseThrow(
            () ->
                error(
                    "the array's dtype %s is not read; save it as float64"
                        .formatted(type.isEmpty() ? "of records" : Names.quote(type))));
  }

  Run values() {
    return values(0);
  }

  /** The values in the file's order, after the first {@code skipped}. */
  Run values(long skipped) {
    NumberType numbers = numbers();
    return new Run(new BinaryInput(content, start + skipped * numbers.bytes, order), numbers);
  }

  /** A short string, whether of bytes or of four-byte characters. */
  String word() {
    try (BinaryInput in = new BinaryInput(content, start, order)) {
      StringBuilder word = new StringBuilder();
      while (word.length() < 64 && !in.atEnd()) {
        word.append(in.text(1));
      }
      return word.toString().replace("\0", "");
    }
  }

  InputException error(String cause) {
    return new InputException(content.name() + ": " + cause);
  }

  record Run(BinaryInput in, NumberType type) implements AutoCloseable {
    double next() {
      return in.next(type);
    }

    long nextWhole() {
      return in.nextWhole(type);
    }

    /**
     * Reaches the checksum. Repeated calls of {@code numpy.save} leave several arrays in a file.
     */
    void finish() {
      if (!in.atEnd()) {
        throw in.error("more data follows the array; save several arrays with numpy.savez");
      }
    }

    @Override
    public void close() {
      in.close();
    }
  }
}
