package org.cycleplan.internal.web;

import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.UnauthorizedResponse;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;

/** Lets through only the page itself, on this machine. */
final class Guard {
  static final String TOKEN_HEADER = "X-Cycleplan-Token";

  private static final Map<String, String> HEADERS =
      Map.of(
          "Content-Security-Policy",
          "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src"
              + " data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
          "X-Content-Type-Options",
          "nosniff",
          "Referrer-Policy",
          "no-referrer",
          "Cross-Origin-Resource-Policy",
          "same-origin",
          "Cache-Control",
          "no-store");

  final String token;

  Guard() {
    byte[] random = new byte[20];
    new SecureRandom().nextBytes(random);
    token = HexFormat.of().formatHex(random);
  }

  /** Another name for this address may be another site's, which has been pointed here. */
  void checkSender(Context request) {
    HEADERS.forEach(request::header);
    int port = request.req().getLocalPort();
    Predicate<String> isOwn =
        host ->
            host.toLowerCase(Locale.ROOT)
                .matches("(127\\.0\\.0\\.1|localhost)(:" + port + ")" + (port == 80 ? "?" : ""));
    String host = request.header("Host");
    String origin = request.header("Origin");
    if (host == null
        || !isOwn.test(host)
        || (origin != null
            && !(origin.startsWith("http://")
                && isOwn.test(origin.substring("http://".length()))))) {
      throw new ForbiddenResponse("cycleplan answers only its own page.");
    }
  }

  void checkToken(Context request) {
    if (!MessageDigest.isEqual(
        token.getBytes(StandardCharsets.UTF_8),
        String.valueOf(request.header(TOKEN_HEADER)).getBytes(StandardCharsets.UTF_8))) {
      throw new UnauthorizedResponse(
          "This address is incomplete or out of date. Open the one that cycleplan printed when it"
              + " started.");
    }
  }
}
