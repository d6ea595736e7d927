package sstep.io.collection;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpHandler;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sstep.io.Fixtures;
import sstep.matrix.Dense;
import sstep.matrix.Peers;
import sstep.support.InputException;
import sstep.support.Progress;
import sstep.testing.Jvm;

class MatrixLocatorTest {
  private static final String MATRIX = Fixtures.text("clean.mtx");
  private static final MatrixSpec.Named FIVE = new MatrixSpec.Named("Test", "five");

  @TempDir Path home;
  private final Map<String, String> environment = new HashMap<>();
  private final List<String> notices = new ArrayList<>();
  private Progress progress = Progress.SILENT;
  private byte[] archive;

  @BeforeEach
  void prepare() throws IOException {
    environment.put("HOME", home.toString());
    environment.put("SSTEP_OFFLINE", "1");
    environment.put("SSTEP_DOWNLOAD_TIMEOUT", "360");
    archive =
        Fixtures.gzip(
            Fixtures.tar(
                "../../escaped.txt", "x",
                "five/five_b.mtx", "1",
                "five/five.mtx", MATRIX));
  }

  private MatrixLocator locator() {
    Settings settings = new Settings(environment, home, false);
    Http http = new Http(settings);
    return new MatrixLocator(
        settings, new Downloader(http, Duration.ZERO, progress), notices::add, Progress.SILENT);
  }

  private MatrixLocator locator(Site site) {
    environment.put("SSTEP_OFFLINE", "0");
    environment.put("SSTEP_SUITESPARSE_URL", site.address() + "/");
    return locator();
  }

  private List<String> files() throws IOException {
    try (Stream<Path> all = Files.walk(home)) {
      return all.filter(Files::isRegularFile).map(f -> home.relativize(f).toString()).toList();
    }
  }

  private Path put(String name) throws IOException {
    Files.createDirectories(home.resolve(name).getParent());
    return Files.writeString(home.resolve(name), MATRIX);
  }

  @Test
  void looksOnThePathThenInMatricesThenInTheCache() throws IOException {
    environment.put("SSTEP_MATRIX_PATH", "absent:one::two");
    for (String name :
        List.of(
            ".cache/sstep/matrices/Test/five.tar.gz",
            "matrices/five/five.mtx",
            "two/five.rsa",
            "one/five.mtx.gz",
            "one/Test/five.mtx")) {
      Path file = put(name);
      assertThat(locator().file(FIVE)).isEqualTo(file);
    }
  }

  @Test
  void aCopyThatDiffersFromTheCatalogueIsUsedWithANotice() throws IOException {
    put("matrices/nos4.mtx");
    assertThat(locator().share(MatrixSpec.parse("nos4", home), Peers.ALONE).n()).isEqualTo(5);
    assertThat(notices)
        .singleElement()
        .asString()
        .contains("differs from the catalogue's checksum");
  }

  @Test
  void offlineItSaysWhichFileFromWhereToWhere() {
    assertThatThrownBy(() -> locator().open(MatrixSpec.parse("lund_b", home)))
        .isInstanceOf(MatrixUnavailableException.class)
        .hasMessageContainingAll(
            "SSTEP_OFFLINE",
            "https://sparse.tamu.edu/MM/HB/lund_b.tar.gz",
            home.resolve("matrices").toString());
    assertThatThrownBy(() -> locator().open(MatrixSpec.parse("lundb", home)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("did you mean 'lund_b'");
    assertThatThrownBy(() -> locator().open(MatrixSpec.parse("lund_b.mtx", home)))
        .hasMessageContaining("write just lund_b");
  }

  @Test
  void downloadsOnceWithProgressAndWritesNothingButTheArchive() throws IOException {
    long[] left = {-1};
    progress =
        (title, total) -> {
          left[0] = total;
          return new Progress.Task() {
            @Override
            public void advance(long amount) {
              left[0] -= amount;
            }

            @Override
            public void status(String text) {}

            @Override
            public void close() {}
          };
        };
    try (Site site = Site.http(Site.body(archive))) {
      assertThat(Dense.of(locator(site).open(FIVE))).isDeepEqualTo(Fixtures.matrix());
      assertThat(locator(site).open(MatrixSpec.parse("five", home)).n()).isEqualTo(5);
      assertThat(site.requests).containsExactly("/MM/Test/five.tar.gz");
    }
    assertThat(left[0]).isZero();
    assertThat(files()).containsExactly(".cache/sstep/matrices/Test/five.tar.gz");
  }

  @Test
  void triesAgainAfterAnErrorAndACut() throws IOException {
    try (Site site = Site.http(Site.status(503), Site.part(archive, 100), Site.body(archive))) {
      assertThat(locator(site).file(FIVE)).hasBinaryContent(archive);
    }
  }

  @Test
  void followsRedirectsFromHttpsToHttp() throws Exception {
    SSLContext tls = Site.selfSigned(home);
    SSLContext usual = SSLContext.getDefault();
    SSLContext.setDefault(tls);
    try (Site plain = Site.http(Site.redirect("moved.tar.gz"), Site.body(archive));
        Site secure = Site.https(tls, Site.redirect(plain.address() + "/files/five.tar.gz"))) {
      assertThat(locator(secure).open(FIVE).n()).isEqualTo(5);
      assertThat(plain.requests).containsExactly("/files/five.tar.gz", "/files/moved.tar.gz");
    } finally {
      SSLContext.setDefault(usual);
    }
  }

  @Test
  void whatIsNotAWholeArchiveNeverEntersTheCache() throws IOException {
    byte[] corrupt = archive.clone();
    corrupt[corrupt.length - 6] ^= 1;
    fails(Site.part(archive, archive.length - 1), 3, "tried 3 times");
    fails(Site.body(Arrays.copyOf(archive, archive.length - 4)), 3, "cut short");
    fails(Site.body(corrupt), 3, "Corrupt");
    fails(Site.body("<html>Sign in</html>".getBytes(UTF_8)), 1, "not a .tar.gz");
    fails(Site.status(404), 1, "HTTP 404");
    fails(Site.redirect("/again"), 5, "redirects lead nowhere");
    fails(Site.redirect(put("local.mtx").toUri().toString()), 1, "the address cannot be used");
  }

  /** A proxy may decompress an archive on the way, which leaves no checksum to show a cut. */
  @Test
  void norDoesACutArchiveWithoutCompression() throws IOException {
    byte[] plain = Fixtures.tar("five/five_b.mtx", "1", "five/five.mtx", MATRIX);
    int secondHeader = 1024;
    int insideTheMatrix = secondHeader + 512 + MATRIX.length() - 3;
    fails(Site.part(plain, secondHeader), 3, "cut short");
    fails(Site.part(plain, insideTheMatrix), 3, "cut short");
    fails(Site.body(Arrays.copyOf(plain, insideTheMatrix)), 3, "tried 3 times");
    try (Site site = Site.http(Site.body(plain))) {
      assertThat(Dense.of(locator(site).open(FIVE))).isDeepEqualTo(Fixtures.matrix());
    }
  }

  @Test
  void aSilentServerIsGivenUpAndNotAskedForTheNextMatrix() throws IOException {
    environment.put("SSTEP_DOWNLOAD_TIMEOUT", "0.6");
    try (Site site = Site.http(Site.stall(Site.part(archive, 100)))) {
      assertThatThrownBy(() -> locator(site).open(FIVE)).hasMessageContaining("in time");
    }
    try (Site site = Site.http(Site.stall(exchange -> {}))) {
      MatrixLocator locator = locator(site);
      assertThatThrownBy(() -> locator.open(FIVE))
          .hasMessageContainingAll("in time", "SSTEP_DOWNLOAD_TIMEOUT");
      assertThatThrownBy(() -> locator.open(new MatrixSpec.Named("Test", "six")))
          .hasMessageContainingAll("six.tar.gz", "in time");
      assertThat(site.requests).noneMatch(request -> request.contains("six"));
    }
    assertThat(files()).isEmpty();
  }

  @Test
  void goesThroughTheProxyOfTheEnvironment() throws IOException {
    try (Site proxy = Site.http(Site.body(archive))) {
      locator(proxy);
      environment.put("http_proxy", proxy.address());
      // The same server under a name that is not exempt; only a proxy is sent the whole address.
      String alias = proxy.address().replace("127.0.0.1", "[::ffff:127.0.0.1]");
      environment.put("SSTEP_SUITESPARSE_URL", alias);
      assertThat(locator().open(FIVE).n()).isEqualTo(5);
      assertThat(proxy.requests).containsExactly(alias + "/MM/Test/five.tar.gz");
    }
  }

  @Test
  void aCacheThatCannotBeWrittenNamesTheCure() throws IOException {
    environment.put("SSTEP_CACHE", put("file").toString());
    fails(Site.body(archive), 0, "SSTEP_CACHE sets another folder");
  }

  @Test
  void severalProcessesFetchAtOnce() throws Exception {
    try (Site site = Site.http(Site.body(archive))) {
      locator(site);
      ProcessBuilder builder = Jvm.sstep("-XX:TieredStopAtLevel=1", "matrix", "fetch", "Test/five");
      builder.directory(home.toFile()).environment().clear();
      builder.environment().putAll(environment);
      for (Process process : List.of(builder.start(), builder.start(), builder.start())) {
        assertThat(process.waitFor()).isZero();
      }
      assertThat(site.requests).hasSize(1);
    }
    assertThat(files()).containsExactly(".cache/sstep/matrices/Test/five.tar.gz");
  }

  @Test
  void triesEachHostOfTheListAndNamesEachFailure() throws IOException {
    try (Site gone = Site.http(Site.status(404));
        Site broken = Site.http(Site.status(503));
        Site late = Site.http(Site.status(403), Site.body(archive))) {
      MatrixLocator locator = locator(gone);
      environment.put(
          "SSTEP_SUITESPARSE_URL",
          gone.address() + ", " + broken.address() + "/MM/," + late.address());
      assertThatThrownBy(() -> locator.open(FIVE))
          .hasMessageContainingAll(
              gone.address() + ": the server answered HTTP 404",
              broken.address() + ": the server answered HTTP 503",
              late.address() + ": the server answered HTTP 403");
      assertThat(locator.open(FIVE).n()).isEqualTo(5);
    }
  }

  @Test
  void aListOfMirrorsShutsOutTheCollectionsOwnHosts() {
    Settings settings = new Settings(environment, home, true);
    String files = "http://sparse-files.engr.tamu.edu";
    MatrixSpec.Named pasted = (MatrixSpec.Named) MatrixSpec.parse(files + "/MM/A/b.tar.gz", home);
    assertThat(settings.hosts(FIVE)).hasSize(4).startsWith("https://sparse.tamu.edu");
    assertThat(settings.hosts(pasted)).hasSize(4).startsWith(files);
    environment.put("SSTEP_SUITESPARSE_URL", "http://127.0.0.1:1");
    assertThat(settings.hosts(FIVE)).containsExactly("http://127.0.0.1:1");
    assertThat(settings.hosts(pasted)).containsExactly("http://127.0.0.1:1");
  }

  @Test
  void aPastedAddressIsTriedFirst() throws IOException {
    try (Site usual = Site.http(Site.status(404));
        Site pasted = Site.http(Site.body(archive))) {
      MatrixSpec spec = MatrixSpec.parse(pasted.address() + "/pub/RB/Test/five.tar.gz", home);
      assertThat(MatrixSpec.parse(spec.text(), home)).isEqualTo(spec);
      assertThat(locator(usual).open(spec).n()).isEqualTo(5);
      assertThat(pasted.requests).containsExactly("/pub/MM/Test/five.tar.gz");
      assertThat(usual.requests).isEmpty();
    }
  }

  @Test
  void thePatienceIsASettingAndExceedsFourSeconds() {
    Settings settings = new Settings(environment, home, true);
    assertThat(settings.timeout()).hasSeconds(360);
    environment.put("SSTEP_DOWNLOAD_TIMEOUT", "0");
    assertThatThrownBy(settings::timeout).hasMessageContaining("a number of seconds");
    environment.remove("SSTEP_DOWNLOAD_TIMEOUT");
    assertThat(settings.timeout()).hasSeconds(30);
  }

  @Test
  void anUntrustedCertificateIsExplained() throws Exception {
    try (Site site = Site.https(Site.selfSigned(home), Site.body(archive))) {
      assertThatThrownBy(() -> locator(site).open(FIVE))
          .hasMessageContainingAll("certificate is not one that Java trusts", "trustStore")
          .hasMessageNotContainingAny("PKIX", "sun.security", "tried");
    }
  }

  @Test
  void aNamesakeInAFlatFolderIsNotTakenForTheMatrix() throws IOException {
    String signed = MATRIX.replaceFirst("\n", "\n% name: Other/five\n");
    Path file = Files.writeString(put("matrices/five.mtx"), signed);
    MatrixSpec.Named other = new MatrixSpec.Named("Other", "five");
    for (byte[] content :
        List.of(
            signed.getBytes(UTF_8),
            Fixtures.gzip(Fixtures.tar("five/five.mtx", signed)),
            Fixtures.tar("five/five.rb", "Other/five; 1995; ed: T. Davis |1\n"))) {
      Files.write(file, content);
      assertThat(locator().file(other)).isEqualTo(file);
      assertThatThrownBy(() -> locator().file(FIVE))
          .isInstanceOf(MatrixUnavailableException.class)
          .hasMessageContaining(home.resolve("matrices/Test").toString());
    }
    assertThat(notices).hasSize(3).allMatch(notice -> notice.contains("is Other/five"));
  }

  @Test
  void aFileThatNamesNoGroupServesOneGroupWithANotice() throws IOException {
    Path file = put("matrices/five.mtx");
    MatrixLocator locator = locator();
    assertThat(locator.file(FIVE)).isEqualTo(file);
    assertThat(notices).singleElement().asString().contains("does not name its group");
    assertThatThrownBy(() -> locator.file(new MatrixSpec.Named("Other", "five")))
        .isInstanceOf(MatrixUnavailableException.class);
  }

  @Test
  void withoutAHomeNoFolderNamedQuestionMarkAppears() throws Exception {
    try (Site site = Site.http(Site.body(archive))) {
      locator(site);
      environment.remove("HOME");
      ProcessBuilder builder =
          Jvm.sstep("-Duser.home=?", "run --method cg --matrix Test/five --s 2".split(" "));
      builder.directory(home.toFile()).environment().clear();
      builder.environment().putAll(environment);
      assertThat(builder.start().waitFor()).isZero();
    }
    assertThat(home.toFile().list()).containsExactlyInAnyOrder("matrices", "results");
  }

  private void fails(HttpHandler answer, int requests, String reason) throws IOException {
    List<String> before = files();
    try (Site site = Site.http(answer)) {
      assertThatThrownBy(() -> locator(site).open(FIVE))
          .isInstanceOf(MatrixUnavailableException.class)
          .hasMessageContainingAll(reason, site.address() + "/MM/Test/five.tar.gz");
      assertThat(site.requests).hasSize(requests);
    }
    assertThat(files()).isEqualTo(before);
  }
}
