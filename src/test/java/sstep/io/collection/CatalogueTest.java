package sstep.io.collection;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import sstep.io.MatrixFiles;
import sstep.matrix.Checksum;
import sstep.matrix.SymmetricMatrix;
import sstep.support.Notices;
import sstep.testing.Needs;

class CatalogueTest {
  static List<Catalogue.Entry> entries() {
    return Catalogue.entries();
  }

  @ParameterizedTest
  @MethodSource("entries")
  void describesTheMatrix(Catalogue.Entry entry) {
    SymmetricMatrix matrix = MatrixFiles.read(Needs.matrix(entry.name()), Notices.IGNORED);
    assertThat(matrix.n()).isEqualTo(entry.n());
    assertThat(matrix.nonzeros()).isEqualTo(entry.nonzeros());
    assertThat(Checksum.of(matrix)).isEqualTo(entry.checksum());
  }
}
