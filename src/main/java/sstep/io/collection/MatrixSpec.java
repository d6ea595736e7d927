package sstep.io.collection;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import sstep.io.VectorFiles;
import sstep.matrix.MatrixSource;
import sstep.matrix.model.PrescribedSpectrum;
import sstep.matrix.model.Solid;
import sstep.matrix.model.Tetrahedra;
import sstep.support.Notices;

/** What a user wrote to name a matrix. A {@link MatrixLocator} turns it into the matrix. */
public sealed interface MatrixSpec {
  /** A generator, a name, a SuiteSparse id, or a path, which is relative to {@code base}. */
  static MatrixSpec parse(String text, Path base) {
    return SpecParser.parse(text, base);
  }

  /** A generator from its name and the text of the parameters that are given. */
  static MatrixSpec generator(String name, Map<String, String> parameters, Path base) {
    return SpecParser.generated(name, List.copyOf(parameters.entrySet()), base);
  }

  static List<String> generatorNames() {
    return Arrays.stream(Generator.values()).map(Generator::id).toList();
  }

  /** The canonical form, which parses back to an equal value. */
  String text();

  /** A short form for tables and legends. */
  String label();

  /** The nodes' x, y and z, where a generator has several unknowns at each node. */
  default Optional<double[][]> coordinates() {
    MatrixSource source = this instanceof Generated generated ? generated.source() : null;
    if (source instanceof Solid solid) {
      return Optional.of(solid.coordinates());
    }
    return source instanceof Tetrahedra mesh ? Optional.of(mesh.coordinates()) : Optional.empty();
  }

  /**
   * A generator with a value for each of its parameters, in their order.
   *
   * @param file the absolute path of the eigenvalues of {@code spectrum}
   */
  record Generated(Generator generator, List<Double> values, Optional<Path> file)
      implements MatrixSpec {
    public Generated {
      values = List.copyOf(values);
      generator.create(values);
    }

    public MatrixSource source() {
      return source(Notices.IGNORED);
    }

    MatrixSource source(Notices notices) {
      return file.map(path -> PrescribedSpectrum.of(VectorFiles.read(path, notices)))
          .map(diagonal -> Generator.rotated(diagonal, values))
          .orElseGet(() -> generator.create(values));
    }

    @Override
    public String text() {
      return text(file);
    }

    private String text(Optional<Path> shown) {
      StringJoiner text = new StringJoiner(",", generator.id() + ":", "");
      shown.ifPresent(path -> text.add(Generator.FILE + "=" + path));
      for (int k = 0; k < values.size(); k++) {
        Generator.Parameter parameter = generator.parameters().get(k);
        if (parameter.showsInLabel(values.get(k))) {
          text.add(parameter.name() + "=" + parameter.text(values.get(k)));
        }
      }
      return text.setEmptyValue(generator.id()).toString();
    }

    @Override
    public String label() {
      return text(file.map(Path::getFileName));
    }
  }

  /**
   * A matrix on the search path. With a SuiteSparse group it can also be downloaded.
   *
   * @param root the host to try first, where the matrix was named by an address
   */
  record Named(@Nullable String group, String name, @Nullable String root) implements MatrixSpec {
    public Named(@Nullable String group, String name) {
      this(group, name, null);
    }

    /** {@code Group/Name}, or the bare name where the group is unknown. */
    public String id() {
      return group == null ? name : group + "/" + name;
    }

    @Override
    public String text() {
      if (root != null) {
        return Hosts.address(root, id());
      }
      return Catalogue.find(id()).isPresent() ? name : id();
    }

    @Override
    public String label() {
      return name;
    }
  }

  /** A file, by its absolute path. */
  record File(Path path) implements MatrixSpec {
    @Override
    public String text() {
      return path.toString();
    }

    @Override
    public String label() {
      Path name = path.getFileName();
      if (name == null) {
        return text();
      }
      // By the text alone, so that a label outlives its file: sys.mat:K is sys-K.
      String[] parts = name.toString().split(":", 2);
      String stem = FileNames.stem(parts[0]);
      boolean picked = parts.length == 2 && parts[0].contains(".");
      return picked ? stem + "-" + FileNames.stem(parts[1]) : FileNames.stem(name.toString());
    }
  }
}
