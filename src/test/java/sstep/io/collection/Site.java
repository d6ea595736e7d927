package sstep.io.collection;

import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/** A server on loopback that gives its answers in order, and the last one from then on. */
final class Site implements AutoCloseable {
  private static final InetSocketAddress ANY_PORT =
      new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

  final List<String> requests = new CopyOnWriteArrayList<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final HttpServer server;

  private Site(HttpServer server, HttpHandler... answers) {
    this.server = server;
    server.setExecutor(threads);
    server.createContext(
        "/",
        exchange -> {
          requests.add(exchange.getRequestURI().toString());
          try (exchange) {
            answers[Math.min(requests.size(), answers.length) - 1].handle(exchange);
          }
        });
    server.start();
  }

  static Site http(HttpHandler... answers) throws IOException {
    return new Site(HttpServer.create(ANY_PORT, 0), answers);
  }

  static Site https(SSLContext tls, HttpHandler... answers) throws IOException {
    HttpsServer server = HttpsServer.create(ANY_PORT, 0);
    server.setHttpsConfigurator(new HttpsConfigurator(tls));
    return new Site(server, answers);
  }

  /** A context that holds and trusts a fresh certificate for the loopback address. */
  static SSLContext selfSigned(Path folder) throws Exception {
    Path file = folder.resolve("keys.p12");
    String options =
        "-genkeypair -keyalg EC -dname CN=test -ext san=ip:127.0.0.1 -storepass testing -keystore";
    List<String> command = new ArrayList<>(List.of(options.split(" ")));
    command.add(0, Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
    command.add(file.toString());
    new ProcessBuilder(command).start().waitFor();
    KeyStore store = KeyStore.getInstance(file.toFile(), "testing".toCharArray());
    KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
    keys.init(store, "testing".toCharArray());
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(store);
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
    return tls;
  }

  String address() {
    String scheme = server instanceof HttpsServer ? "https" : "http";
    return scheme + "://127.0.0.1:" + server.getAddress().getPort();
  }

  static HttpHandler body(byte[] bytes) {
    return part(bytes, bytes.length);
  }

  /** Announces all the bytes and sends the first {@code length}. */
  static HttpHandler part(byte[] bytes, int length) {
    return exchange -> {
      exchange.sendResponseHeaders(200, bytes.length);
      exchange.getResponseBody().write(bytes, 0, length);
      exchange.getResponseBody().flush();
    };
  }

  static HttpHandler status(int status) {
    return exchange -> exchange.sendResponseHeaders(status, -1);
  }

  static HttpHandler redirect(String location) {
    return exchange -> {
      exchange.getResponseHeaders().add("Location", location);
      exchange.sendResponseHeaders(301, -1);
    };
  }

  /** Falls silent after {@code first}, until the site closes. */
  static HttpHandler stall(HttpHandler first) {
    return exchange -> {
      first.handle(exchange);
      try {
        Thread.sleep(Long.MAX_VALUE);
      } catch (InterruptedException closing) {
        Thread.currentThread().interrupt();
      }
    };
  }

  @Override
  public void close() {
    threads.shutdownNow();
    server.stop(0);
  }
}
