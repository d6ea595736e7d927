package sstep.io;

import java.nio.ByteOrder;
import java.util.List;

/** The variables of a level 4 .mat file ({@code save -v4}), which the library does not read. */
record MatlabLevel4(Content content, ByteOrder order, NumberType type, long start, long rows) {
  private static final List<NumberType> TYPES =
      List.of(
          NumberType.F8, NumberType.F4, NumberType.I4, NumberType.I2, NumberType.U2, NumberType.U1);
  private static final int TEXT = 1;
  private static final int SPARSE = 2;

  static Candidates open(Content content) {
    Candidates variables = new Candidates(content);
    ByteOrder order = MatlabHeader.level4Order(content.signature());
    try (BinaryInput in = new BinaryInput(content, 0, order)) {
      while (!in.atEnd()) {
        // The decimal digits of this word are the machine, 0, the number type and the kind.
        long code = in.nextWhole(NumberType.U4) % 1000;
        long rows = in.nextWhole(NumberType.U4);
        long columns = in.nextWhole(NumberType.U4);
        boolean complex = in.nextWhole(NumberType.U4) != 0;
        long length = in.nextWhole(NumberType.I4);
        if (code / 10 >= TYPES.size() || code % 10 > SPARSE || length < 1 || length > 1 << 10) {
          throw in.error("the file is damaged before byte " + in.position());
        }
        String name = in.text((int) length).replace("\0", "");
        MatlabLevel4 values =
            new MatlabLevel4(content, order, TYPES.get((int) code / 10), in.position(), rows);
        in.skip(rows, columns * values.type.bytes * (complex ? 2 : 1));
        if (code % 10 != TEXT) {
          boolean sparse = code % 10 == SPARSE;
          StoredArray array = sparse ? values.sparse(name) : values.dense(name, columns);
          variables.add(
              complex || (sparse && columns != 3) ? array.refused(MatrixFile.COMPLEX) : array);
        }
      }
    }
    return variables;
  }

  private StoredArray dense(String name, long columns) {
    return StoredArray.binary(
        name,
        rows,
        columns,
        StoredArray.origin(content, name, 1),
        0,
        sink -> {
          try (BinaryInput values = at(0, 0)) {
            StoredArray.dense(rows, columns, false, () -> values.next(type), sink);
          }
        });
  }

  /** A table of row, column and value, whose last row gives the size. */
  private StoredArray sparse(String name) {
    try (BinaryInput height = at(rows - 1, 0);
        BinaryInput width = at(rows - 1, 1)) {
      return StoredArray.binary(
          name,
          height.nextWhole(type),
          width.nextWhole(type),
          StoredArray.origin(content, name, 1),
          rows - 1,
          sink -> {
            try (BinaryInput is = at(0, 0);
                BinaryInput js = at(0, 1);
                BinaryInput values = at(0, 2)) {
              for (long k = 1; k < rows; k++) {
                sink.entry(is.nextWhole(type) - 1, js.nextWhole(type) - 1, values.next(type));
              }
            }
          });
    }
  }

  private BinaryInput at(long row, int column) {
    return new BinaryInput(content, start + (column * rows + row) * type.bytes, order);
  }
}
