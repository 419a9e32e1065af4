@import dev.repoquest.server.accounts.SignInPrompt
@param SignInPrompt page
<div class="rq-bar">
  <a
      class="rq-button rq-primary"
      href="${page.connectUrl()}"
      data-rq-connect="${String.valueOf(page.silent())}"
  >${page.messages().get("sidebar.connect")}</a>
</div>
