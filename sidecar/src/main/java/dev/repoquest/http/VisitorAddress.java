package dev.repoquest.http;

import static java.util.Objects.requireNonNullElse;

import io.javalin.http.Context;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.HexFormat;
import java.util.Optional;

/** Tells apart those who are not signed in. */
public final class VisitorAddress {
  private static final int IPV6_NETWORK_BYTES = 8;

  private VisitorAddress() {}

  /**
   * Where a request comes from. A peer with a private address is taken for the operator's proxy,
   * and the last address in its {@code X-Forwarded-For} is believed.
   */
  public static String of(Context context) {
    String peer = context.req().getRemoteAddr();
    String forwarded = requireNonNullElse(context.header("X-Forwarded-For"), "");
    String last = forwarded.substring(forwarded.lastIndexOf(',') + 1).strip();
    InetAddress direct = parse(peer).orElseThrow();
    InetAddress client = isPrivate(direct) ? parse(last).orElse(direct) : direct;
    // One home has a whole network of IPv6 addresses.
    byte[] bytes = client.getAddress();
    return HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, IPV6_NETWORK_BYTES));
  }

  private static boolean isPrivate(InetAddress address) {
    boolean uniqueLocal =
        address.getAddress().length > 4 && (address.getAddress()[0] & 0xFE) == 0xFC;
    return address.isLoopbackAddress()
        || address.isSiteLocalAddress()
        || address.isLinkLocalAddress()
        || uniqueLocal;
  }

  /** Takes only an address in digits, so that no name is looked up. */
  private static Optional<InetAddress> parse(String text) {
    String plain = text.replaceAll("^\\[|(%.*)?\\]?$", "");
    boolean dotted = plain.matches("((25[0-5]|2[0-4]\\d|1?\\d?\\d)(\\.(?!$)|$)){4}");
    try {
      return dotted || plain.contains(":")
          ? Optional.of(InetAddress.getByName(dotted ? plain : "[" + plain + "]"))
          : Optional.empty();
    } catch (UnknownHostException notAnAddress) {
      return Optional.empty();
    }
  }
}
