package sstep.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;

import com.sun.management.ThreadMXBean;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipOutputStream;
import sstep.matrix.Checksum;
import sstep.matrix.Dense;
import sstep.matrix.SymmetricMatrix;
import sstep.support.InputException;
import sstep.support.Notices;

/**
 * Mutates valid files and holds the readers to their promise: a symmetric matrix, the same whole
 * and streamed, or a one-line refusal that names the file, and never a large allocation.
 *
 * <p>For a long run: {@code Fuzzer market|boeing|text|binary SECONDS FOLDER}, which keeps failures
 * in FOLDER.
 */
final class Fuzzer {
  private static final long MOST_BYTES = 48 << 20;
  private static final Pattern WORD = Pattern.compile("[\\w.+-]+");
  private static final String CHARACTERS = "0123456789  \n\r\t.,;-+eEdDPI%#\"()|*\0\u00ff";
  private static final List<String> WORDS =
      List.of(
          """
          0 1 2 5 6 -1 17 999999 2000000 1000000000 2147483638 2147483647 2147483648 4294967297
          9223372036854775807 99999999999999999999 1e308 -1.7e308 1e309 1e-324 4.9e-324 nan inf 1,5
          1,000 1.0 1.5 0x1p3 1D400 .1-310 general symmetric hermitian pattern integer array vector
          coordinate RUA PSA ISA RSE 9999I999 0I0 -99P3D24.15 99P6F12.999 1X,I4 (( ))"""
              .split("\\s+"));

  enum Family {
    MARKET,
    BOEING,
    TEXT,
    BINARY
  }

  private final List<String> seeds = new ArrayList<>();
  private final Family family;

  Fuzzer(Family family) throws IOException {
    this.family = family;
    if (family == Family.MARKET || family == Family.BOEING) {
      addTyped(family == Family.BOEING);
      return;
    }
    try (Stream<Path> files = Files.list(Fixtures.written(""))) {
      for (Path file : files.sorted().toList()) {
        String bytes = Files.readString(file, ISO_8859_1);
        if (bytes.contains("\0") == (family == Family.BINARY)) {
          seeds.add(bytes);
        }
      }
    }
    if (family == Family.TEXT) {
      PrintedTest.texts().forEach(text -> seeds.add((String) text.get()[0]));
    }
  }

  private void addTyped(boolean boeing) throws IOException {
    for (Path file : Fixtures.all()) {
      if (file.toString().endsWith(".rsa") == boeing) {
        seeds.add(Files.readString(file, ISO_8859_1));
      }
    }
    if (boeing) {
      seeds.add("t\nrhsrs c r 5 1 2\n(5I2) (5I2) (5E8.1)\n 1 3\n 1 3\n     1.5    -2.0\n");
      seeds.add("t\n3 1 1 0\npsa 3 3 4 0\n(4I2) (4I2)\n 1 3 4 5\n 1 2 2 3\n");
      seeds.add("t\n3 1 1 1\nRUA 2 2 4\n(3I1) (4I1) (1P,4F4.1)\n135\n1212\n 2.0-1.0-1.0  30\n");
    } else {
      seeds.add("%%MatrixMarket matrix array real symmetric\n2 2\n1\n2\n3\n");
      seeds.add("%%MatrixMarket matrix array integer general\n5 1\n1\n2\n3\n4\n5\n");
      seeds.add("%%MatrixMarket matrix coordinate pattern general\n2 2 2\n1 2\n2 1\n");
      seeds.add("row,col,value\n0,0,1.5\n1,0,2\n1,1,3\n2,2,4\n");
      seeds.add("1.5\n2\n3\n4\n5\n");
    }
  }

  byte[] mutant(Random random) throws IOException {
    String text = seeds.get(random.nextInt(seeds.size()));
    for (int k = random.nextInt(random.nextBoolean() ? 2 : 6); k >= 0; k--) {
      text = family == Family.BINARY ? damage(text, random) : mutate(text, random);
    }
    byte[] bytes =
        switch (random.nextInt(24)) {
          case 0 -> Fixtures.gzip(text.getBytes(ISO_8859_1));
          case 1 -> Fixtures.gzip(Fixtures.tar("a/a.mtx", text));
          case 2 -> Fixtures.tar("a/b.txt", "b", "a/a.mtx", text);
          case 3 -> text.getBytes(UTF_16);
          default -> new byte[0];
        };
    if (bytes.length == 0) {
      return text.getBytes(ISO_8859_1);
    }
    return random.nextBoolean()
        ? bytes
        : mutate(new String(bytes, ISO_8859_1), random).getBytes(ISO_8859_1);
  }

  /**
   * Mostly in place, so that the offsets hold; in an .npz, mostly under a checksum that is right.
   */
  private static String damage(String bytes, Random random) throws IOException {
    if (bytes.length() < 8 || random.nextInt(10) == 0) {
      return mutate(bytes, random);
    }
    if (Zip.recognises(bytes) && random.nextInt(4) > 0) {
      return damageMember(bytes, random);
    }
    int at = random.nextInt(bytes.length() - 4);
    if (bytes.startsWith(NumPy.MAGIC) && random.nextInt(3) == 0) {
      String size = WORDS.get(random.nextInt(16));
      int length = bytes.indexOf('\n') + 1;
      String header = bytes.substring(0, length).replaceFirst("\\(\\d+", "(" + size);
      return header.substring(0, Math.min(length, header.length())) + bytes.substring(length);
    }
    String word =
        List.of(
                "\0\0\0\0",
                "\u00ff\u00ff\u00ff\u00ff",
                "\u007f\0\0\0",
                "\0\0\0\u007f",
                "\0\u0008\0\0")
            .get(random.nextInt(5));
    return random.nextBoolean()
        ? bytes.substring(0, at & -4) + word + bytes.substring((at & -4) + 4)
        : bytes.substring(0, at)
            + (char) random.nextInt(random.nextBoolean() ? 20 : 256)
            + bytes.substring(at + 1);
  }

  private static String damageMember(String archive, Random random) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    byte[] bytes = archive.getBytes(ISO_8859_1);
    try (var in =
            org.apache.commons.compress.archivers.zip.ZipFile.builder().setByteArray(bytes).get();
        ZipOutputStream out = new ZipOutputStream(packed)) {
      var entries = Collections.list(in.getEntries());
      int victim = random.nextInt(entries.size());
      for (var entry : entries) {
        String member = new String(in.getInputStream(entry).readAllBytes(), ISO_8859_1);
        out.putNextEntry(BinaryOutput.entry(entry.getName().replace(".npy", "")));
        out.write((victim-- == 0 ? damage(member, random) : member).getBytes(ISO_8859_1));
      }
    } catch (IOException | IllegalArgumentException damagedAlready) {
      return archive;
    }
    return packed.toString(ISO_8859_1);
  }

  private static String mutate(String text, Random random) {
    if (text.isEmpty()) {
      return "\n";
    }
    int at = random.nextInt(text.length());
    String before = text.substring(0, at);
    String character = String.valueOf(CHARACTERS.charAt(random.nextInt(CHARACTERS.length())));
    List<String> lines = new ArrayList<>(Arrays.asList(text.split("\n", -1)));
    int line = random.nextInt(lines.size());
    switch (random.nextInt(12)) {
      case 0 -> lines.remove(line);
      case 1 -> lines.add(random.nextInt(lines.size()), lines.get(line));
      case 2 -> Collections.swap(lines, line, random.nextInt(lines.size()));
      case 3 -> lines = List.of(before);
      case 4 -> lines = List.of(before + text.substring(at + 1));
      case 5 -> lines = List.of(before + (char) random.nextInt(256) + text.substring(at + 1));
      case 6 -> lines = List.of(before + character + text.substring(at + 1));
      case 7 -> {
        int times = random.nextInt(8) == 0 ? 1 << random.nextInt(18) : 1;
        lines = List.of(before + character.repeat(times) + text.substring(at));
      }
      default -> lines = List.of(replaceWord(text, random));
    }
    return String.join("\n", lines);
  }

  /** Replacing every copy of a word keeps a size line square. */
  private static String replaceWord(String text, Random random) {
    List<MatchResult> words = WORD.matcher(text).results().limit(200).toList();
    if (words.isEmpty()) {
      return text;
    }
    MatchResult old = words.get(random.nextInt(words.size()));
    String word = WORDS.get(random.nextInt(WORDS.size()));
    return random.nextInt(3) == 0 && text.length() < 4096
        ? text.replace(" " + old.group() + " ", " " + word + " ")
            .replace("\n" + old.group() + " ", "\n" + word + " ")
        : text.substring(0, old.start()) + word + text.substring(old.end());
  }

  /** Returns whether the file was read as a matrix. */
  static boolean check(Path file) {
    String whole = outcome(file, () -> fingerprint(MatrixFiles.read(file, Notices.IGNORED)));
    String streamed =
        outcome(file, () -> Checksum.of(Fixtures.shared(file, Notices.IGNORED).load()));
    if (!whole.equals(streamed)) {
      throw new AssertionError("whole: " + whole + "; streamed: " + streamed);
    }
    outcome(file, () -> Arrays.toString(VectorFiles.read(file, 5, Notices.IGNORED)));
    outcome(file, () -> "" + VectorFiles.readColumns(file, 5, Notices.IGNORED).length);
    return !whole.contains(file.toString());
  }

  private static String fingerprint(SymmetricMatrix matrix) {
    double[][] dense = matrix.n() <= 100 ? Dense.of(matrix) : new double[0][0];
    for (int i = 0; i < dense.length; i++) {
      for (int j = 0; j < i; j++) {
        if (dense[i][j] != dense[j][i]) {
          throw new AssertionError("not symmetric at " + i + "," + j);
        }
      }
    }
    return Checksum.of(matrix);
  }

  private static String outcome(Path file, Supplier<String> reader) {
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = thread.getCurrentThreadAllocatedBytes();
    String outcome;
    try {
      outcome = reader.get();
    } catch (InputException refusal) {
      outcome = refusal.getMessage();
      if (!outcome.contains(file.toString())
          || outcome.lines().count() > 1
          || outcome.length() > 600) {
        throw new AssertionError("unclear refusal: " + outcome, refusal);
      }
    }
    long allocated = thread.getCurrentThreadAllocatedBytes() - before;
    if (allocated > MOST_BYTES + 1000 * file.toFile().length()) {
      throw new AssertionError("allocated " + allocated + " bytes");
    }
    return outcome;
  }

  public static void main(String[] args) throws IOException {
    Fuzzer fuzzer = new Fuzzer(Family.valueOf(args[0].toUpperCase(Locale.ROOT)));
    long end = System.nanoTime() + Long.parseLong(args[1]) * 1_000_000_000;
    Path file = Files.createDirectories(Path.of(args[2])).resolve("mutant");
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long runs = 0;
    long read = 0;
    long failures = 0;
    for (; System.nanoTime() < end; runs++) {
      Files.write(file, fuzzer.mutant(new Random(end + runs * 0x9e3779b97f4a7c15L)));
      long start = thread.getCurrentThreadCpuTime();
      try {
        read += check(file) ? 1 : 0;
        if (thread.getCurrentThreadCpuTime() - start > 1_000_000_000) {
          throw new AssertionError("took over a second");
        }
      } catch (RuntimeException | Error e) {
        Path kept = Files.copy(file, file.resolveSibling("failure-" + failures++));
        System.out.println(
            kept + ": " + e + " at " + Arrays.stream(e.getStackTrace()).limit(3).toList());
      }
    }
    System.out.printf(Locale.ROOT, "%d mutants, %d read, %d failures%n", runs, read, failures);
  }
}
