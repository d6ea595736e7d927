package sstep.io.collection;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.SocketAddress;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.UnknownHostException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.nio.channels.UnresolvedAddressException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateExpiredException;
import java.security.cert.CertificateNotYetValidException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;

/** GET requests that follow redirects, also from https to http as the collection's do. */
record Http(Settings settings) {
  /** Connecting may take this fraction of the time-out, so that a blocked port fails soon. */
  private static final int CONNECTING_DIVISOR = 6;

  /** No time-out of the JDK's client covers a name's look-up or a body that stalls. */
  private static final ExecutorService WAITERS =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "sstep-download");
            thread.setDaemon(true);
            return thread;
          });

  private static final Set<String> LOOPBACK = Set.of("localhost", "127.0.0.1", "[::1]");

  /** A failure that would recur on another try. */
  static class Refusal extends IOException {
    Refusal(String message) {
      super(message);
    }
  }

  /** A failure on this machine, which would recur with another host too. */
  static final class LocalRefusal extends Refusal {
    LocalRefusal(String message) {
      super(message);
    }
  }

  /** A response whose status is 200. */
  HttpResponse<InputStream> get(String address) throws IOException {
    HttpClient client =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .followRedirects(HttpClient.Redirect.ALWAYS)
            .connectTimeout(settings.timeout().dividedBy(CONNECTING_DIVISOR))
            .proxy(new Proxies())
            .build();
    HttpResponse<InputStream> response =
        await(
            () ->
                client.send(
                    HttpRequest.newBuilder(URI.create(address.strip().replace(" ", "%20")))
                        .headers("User-Agent", "sstep", "Accept", "*/*")
                        .build(),
                    HttpResponse.BodyHandlers.ofInputStream()));
    int status = response.statusCode();
    if (status == 200) {
      return response;
    }
    response.body().close();
    String message = "the server answered HTTP " + status;
    if (status >= 500 || status == 408 || status == 429) {
      throw new IOException(message);
    }
    throw new Refusal(
        status == 404
            ? message + ", no such matrix; letter case matters in Group/Name"
            : status / 100 == 3 ? message + ", and its redirects lead nowhere" : message);
  }

  /** The proxy that {@code https_proxy}, {@code http_proxy} and {@code no_proxy} call for. */
  private final class Proxies extends ProxySelector {
    @Override
    public void connectFailed(URI uri, SocketAddress proxy, IOException failure) {}

    @Override
    public List<Proxy> select(URI uri) {
      String host = uri.getHost().toLowerCase(Locale.ROOT);
      boolean exempt =
          Arrays.stream(variable("no_proxy").orElse("").toLowerCase(Locale.ROOT).split("[,\\s]+"))
              .map(domain -> domain.replaceFirst("^\\*?\\.", ""))
              .anyMatch(domain -> domain.equals("*") || ("." + host).endsWith("." + domain));
      Optional<String> setting = variable(uri.getScheme() + "_proxy");
      if (exempt || LOOPBACK.contains(host) || setting.isEmpty()) {
        return ProxySelector.getDefault().select(uri);
      }
      try {
        String text = setting.get();
        URI proxy = URI.create(text.contains("://") ? text : "http://" + text);
        int port = proxy.getPort() < 0 ? 80 : proxy.getPort();
        if (proxy.getScheme().matches("(?i)https?")) {
          return List.of(
              new Proxy(
                  Proxy.Type.HTTP, InetSocketAddress.createUnresolved(proxy.getHost(), port)));
        }
      } catch (IllegalArgumentException malformed) {
        // Refused below, without the value, which may hold a password.
      }
      throw new IllegalArgumentException(uri.getScheme() + "_proxy is not an http address");
    }
  }

  private Optional<String> variable(String name) {
    return settings
        .variable(name.toLowerCase(Locale.ROOT))
        .or(() -> settings.variable(name.toUpperCase(Locale.ROOT)));
  }

  /** Takes one step of a download, unless the server is silent for too long. */
  <T> T await(Callable<T> step) throws IOException {
    Future<T> result = WAITERS.submit(step);
    try {
      return result.get(settings.timeout().toMillis(), TimeUnit.MILLISECONDS);
    } catch (TimeoutException e) {
      throw new SocketTimeoutException();
    } catch (ExecutionException e) {
      throw explained(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    } finally {
      result.cancel(true);
    }
  }

  /** The client wraps its failures several times, and some of them have no message. */
  private static IOException explained(Throwable failure) {
    List<Throwable> causes =
        Stream.iterate(failure, Objects::nonNull, Throwable::getCause).toList();
    Predicate<Class<?>> has = type -> causes.stream().anyMatch(type::isInstance);
    String words = causes.get(causes.size() - 1).getMessage();
    if (has.test(CertificateExpiredException.class)
        || has.test(CertificateNotYetValidException.class)) {
      return new Refusal(
          "the server's certificate is out of date, or this machine's clock is wrong");
    } else if (has.test(CertificateException.class)) {
      return new Refusal(
          "the server's certificate is not one that Java trusts for it; if a proxy inspects https"
              + " here, set SSTEP_JAVA_OPTS=-Djavax.net.ssl.trustStore=FILE to a store that has"
              + " the proxy's");
    } else if (has.test(SSLException.class)) {
      return new IOException("no secure connection could be made: " + words);
    } else if (has.test(UnresolvedAddressException.class)) {
      return new UnknownHostException();
    } else if (has.test(HttpTimeoutException.class)) {
      return new SocketTimeoutException();
    } else if (has.test(ConnectException.class)) {
      return new ConnectException("no connection could be made");
    }
    return has.test(IllegalArgumentException.class)
        ? new Refusal("the address cannot be used: " + words)
        : new IOException(words);
  }
}
