@import dev.repoquest.server.accounts.SignInPrompt
@param SignInPrompt page
!{var text = page.messages();}
<section class="rq-welcome">
  <h1>${text.get("home.welcome")}</h1>
  <p>${text.get("home.about")}</p>
  @if(page.connectUrl() == null)
    <p class="rq-row">
      <a
          class="rq-button rq-primary"
          href="${page.forgejoUrl()}/user/sign_up">${text.get("home.register")}</a>
      <a class="rq-button" href="${page.forgejoUrl()}/user/login">${text.get("home.sign-in")}</a>
    </p>
  @else
    <p class="rq-row">
      <a
          class="rq-button rq-primary"
          href="${page.connectUrl()}"
          data-rq-connect="${String.valueOf(page.silent())}">${text.get("home.connect")}</a>
    </p>
    <p class="rq-muted">${text.get("home.connect-about")}</p>
  @endif
</section>
