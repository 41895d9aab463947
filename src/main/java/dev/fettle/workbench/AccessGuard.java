package dev.fettle.workbench;

import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.stream.Stream;

/**
 * Lets in only requests that know the token, and that come from the workbench's own page or from no
 * page.
 */
final class AccessGuard {
  final String token;

  AccessGuard() {
    byte[] secret = new byte[16];
    new SecureRandom().nextBytes(secret);
    token = HexFormat.of().formatHex(secret);
  }

  void check(Context call) {
    int port = call.req().getLocalPort();
    String host = call.header("Host");
    String origin = call.header("Origin");
    String[] parts = call.path().split("/", -1);
    boolean own =
        Stream.of("127.0.0.1", "localhost")
            .anyMatch(name -> (name + (port == 80 ? "" : ":" + port)).equals(host));
    if (!own
        || (origin != null && !origin.equals("http://" + host))
        || parts.length < 2
        || !MessageDigest.isEqual(
            parts[1].getBytes(StandardCharsets.UTF_8), token.getBytes(StandardCharsets.UTF_8))) {
      throw new ForbiddenResponse("Open the whole address that \"fettle workbench\" printed.");
    }
    call.header("Cache-Control", "no-store")
        .header("Referrer-Policy", "same-origin")
        .header("X-Content-Type-Options", "nosniff")
        .header(
            "Content-Security-Policy",
            "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src data:; frame-ancestors"
                + " 'none'");
  }
}
