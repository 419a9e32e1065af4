package dev.repoquest.server;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Page;
import dev.repoquest.base.Urls;
import dev.repoquest.testing.Chromium;
import dev.repoquest.testing.Http;
import dev.repoquest.testing.Person;
import dev.repoquest.testing.World;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * An OAuth2 application that is not RepoQuest, to which a user gives every scope that RepoQuest
 * asks for.
 */
record OtherApplication(World world) {
  private static final String VERIFIER = "v".repeat(43);

  String tokenOf(Person user) throws IOException {
    JsonNode application =
        user.forgejo()
            .post(
                "/user/applications/oauth2",
                Map.of(
                    "name",
                    "Other",
                    "redirect_uris",
                    List.of(callback()),
                    "confidential_client",
                    true));
    String client =
        "client_id="
            + application.path("client_id").asText()
            + "&redirect_uri="
            + Urls.segment(callback());
    String challenge =
        Base64.getUrlEncoder().withoutPadding().encodeToString(DigestUtils.sha256(VERIFIER));
    String consent =
        world.forgejoUrl()
            + "/login/oauth/authorize?response_type=code&state=s&scope=read:user+write:repository&code_challenge_method=S256&code_challenge="
            + challenge
            + "&"
            + client;
    String code = agree(user, consent).replaceFirst(".*[?&]code=([^&]+).*", "$1");
    String request =
        "grant_type=authorization_code&code=%s&code_verifier=%s&client_secret=%s&%s"
            .formatted(code, VERIFIER, application.path("client_secret").asText(), client);
    return Http.form(world.forgejoUrl() + "/login/oauth/access_token", request)
        .ok()
        .path("access_token")
        .asText();
  }

  /** Returns the address that Forgejo sends the browser on to. */
  private String agree(Person user, String consent) {
    if (!world.isReal()) {
      return Http.get(consent, user.authorization()).header("Location");
    }
    try (Chromium chromium = new Chromium()) {
      Page page = chromium.window();
      Chromium.signIn(page, world.forgejoUrl(), user.login());
      page.navigate(consent);
      Chromium.button(page, "Authorize Application").click();
      page.waitForURL(address -> address.startsWith(callback()));
      return page.url();
    }
  }

  /** Any page will do, as long as the browser can arrive at it. */
  private String callback() {
    return world.sidecarUrl() + "/healthz";
  }
}
