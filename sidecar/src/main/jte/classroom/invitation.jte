@import dev.repoquest.server.classroom.JoinPages
@param JoinPages.Landing page
!{var text = page.messages();}
!{var invitation = page.invitation();}
!{var title = invitation == null ? text.get("join.invalid") : text.get("join.invited", invitation.title());}
<!DOCTYPE html>
<html lang="${text.language()}">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>${title}</title>
  <link rel="icon" href="data:,">
  <link rel="stylesheet" href="${page.site().url()}/static/theme.css">
  <link rel="stylesheet" href="${page.site().url()}/static/repoquest.css">
</head>
<body>
  <header class="masthead"><a class="brand" href="${page.site().home()}">RepoQuest</a></header>
  <main class="column rq">
    <h1>${title}</h1>
    @if(invitation == null)
      <p>${text.get("join.ask-again")}</p>
    @else
      <p>${text.get("join.taught-by", invitation.instructors())}</p>
      @template.classroom.terms(page = invitation)
      <p class="rq-row">
        <a class="rq-button rq-primary" href="${invitation.signInUrl()}">${text.get("join.go-on")}</a>
      </p>
      <p class="rq-muted">${text.get("join.account")}</p>
    @endif
  </main>
</body>
</html>
