package sstep.io.collection;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.security.cert.CertificateException;
import java.security.cert.CertificateExpiredException;
import java.security.cert.CertificateNotYetValidException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLPeerUnverifiedException;
import sstep.support.Names;

/** GET requests that follow redirects, also from https to http as the collection's do. */
record Http(Settings settings) {
  /** A connection gets this part of the patience, so that a firewall is soon found out. */
  private static final int CONNECTING_DIVISOR = 6;

  private static final int MOST_REDIRECTS = 10;
  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
  private static final Set<String> LOOPBACK = Set.of("localhost", "127.0.0.1", "[::1]");

  /** A failure that trying again cannot cure. */
  static class Refusal extends IOException {
    Refusal(String message) {
      super(message);
    }
  }

  /** A failure on this machine, which another host cannot cure either. */
  static final class LocalRefusal extends Refusal {
    LocalRefusal(String message) {
      super(message);
    }
  }

  /** A connection whose status is 200. */
  HttpURLConnection get(String address) throws IOException {
    URI uri = resolve(URI.create(""), address);
    for (int hop = 0; hop <= MOST_REDIRECTS; hop++) {
      HttpURLConnection connection = connect(uri);
      int status = status(connection);
      if (status == HttpURLConnection.HTTP_OK) {
        return connection;
      }
      String location = connection.getHeaderField("Location");
      connection.disconnect();
      if (!REDIRECTS.contains(status) || location == null) {
        String message = "the server answered HTTP " + status;
        if (status == HttpURLConnection.HTTP_NOT_FOUND) {
          throw new Refusal(message + ", no such matrix; letter case matters in Group/Name");
        }
        boolean passing = status >= 500 || status == 408 || status == 429;
        throw passing ? new IOException(message) : new Refusal(message);
      }
      uri = resolve(uri, location);
    }
    throw new Refusal("the server redirects more than " + MOST_REDIRECTS + " times");
  }

  private static URI resolve(URI base, String address) throws Refusal {
    try {
      URI uri = base.resolve(address.strip().replace(" ", "%20"));
      String scheme = String.valueOf(uri.getScheme()).toLowerCase(Locale.ROOT);
      if (Set.of("http", "https").contains(scheme)
          && uri.getHost() != null
          && uri.getPort() <= 0xffff) {
        return uri;
      }
    } catch (IllegalArgumentException malformed) {
      // Refused below, like any other address that cannot be used.
    }
    throw new Refusal(Names.quote(address) + " is not an http or https address");
  }

  private HttpURLConnection connect(URI uri) throws IOException {
    Optional<Proxy> proxy = proxy(uri);
    HttpURLConnection connection =
        (HttpURLConnection)
            (proxy.isPresent()
                ? uri.toURL().openConnection(proxy.get())
                : uri.toURL().openConnection());
    connection.setInstanceFollowRedirects(false);
    connection.setConnectTimeout((int) settings.patience().toMillis());
    connection.setReadTimeout((int) settings.patience().toMillis());
    connection.setRequestProperty("User-Agent", "sstep");
    connection.setRequestProperty("Accept", "*/*");
    return connection;
  }

  /** The proxy that {@code https_proxy}, {@code http_proxy} and {@code no_proxy} call for. */
  private Optional<Proxy> proxy(URI uri) throws Refusal {
    String host = uri.getHost().toLowerCase(Locale.ROOT);
    boolean exempt =
        Arrays.stream(variable("no_proxy").orElse("").toLowerCase(Locale.ROOT).split("[,\\s]+"))
            .map(domain -> domain.replaceFirst("^\\*?\\.", ""))
            .anyMatch(domain -> domain.equals("*") || ("." + host).endsWith("." + domain));
    Optional<String> setting = variable(uri.getScheme() + "_proxy");
    if (exempt || LOOPBACK.contains(host) || setting.isEmpty()) {
      return Optional.empty();
    }
    try {
      String text = setting.get();
      URI proxy = resolve(URI.create(""), text.contains("://") ? text : "http://" + text);
      int port = proxy.getPort() < 0 ? 80 : proxy.getPort();
      return Optional.of(
          new Proxy(Proxy.Type.HTTP, InetSocketAddress.createUnresolved(proxy.getHost(), port)));
    } catch (Refusal e) {
      // The value is not quoted, as it may hold a password.
      throw new Refusal(uri.getScheme() + "_proxy is not an http address");
    }
  }

  private Optional<String> variable(String name) {
    return settings
        .variable(name.toLowerCase(Locale.ROOT))
        .or(() -> settings.variable(name.toUpperCase(Locale.ROOT)));
  }

  private int status(HttpURLConnection connection) throws IOException {
    Duration patience = settings.patience();
    Callable<HttpURLConnection> connect =
        () -> {
          connection.connect();
          return connection;
        };
    try {
      HttpURLConnection open = await(connect, patience.dividedBy(CONNECTING_DIVISOR));
      return await(open::getResponseCode, patience);
    } catch (SSLException e) {
      throw explained(e);
    }
  }

  private static IOException explained(SSLException failure) {
    List<Throwable> causes =
        Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause).toList();
    if (causes.stream().anyMatch(CertificateExpiredException.class::isInstance)
        || causes.stream().anyMatch(CertificateNotYetValidException.class::isInstance)) {
      return new Refusal(
          "the server's certificate is out of date, or this machine's clock is wrong");
    }
    if (causes.stream().anyMatch(CertificateException.class::isInstance)
        || failure instanceof SSLPeerUnverifiedException) {
      return new Refusal(
          "the server's certificate is not one that Java trusts for it; if a proxy inspects https"
              + " here, set SSTEP_JAVA_OPTS=-Djavax.net.ssl.trustStore=FILE to a store that has"
              + " the proxy's");
    }
    return new IOException("no secure connection could be made: " + failure.getMessage(), failure);
  }

  /** Waits on another thread, because no time-out of the JDK covers a name's look-up. */
  private static <T> T await(Callable<T> step, Duration limit) throws IOException {
    FutureTask<T> result = new FutureTask<>(step);
    Thread thread = new Thread(result, "sstep-download");
    thread.setDaemon(true);
    thread.start();
    try {
      return result.get(limit.toMillis(), TimeUnit.MILLISECONDS);
    } catch (TimeoutException e) {
      throw new SocketTimeoutException("no answer");
    } catch (ExecutionException e) {
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
  }
}
