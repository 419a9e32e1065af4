@import dev.repoquest.server.community.PageContext
@import gg.jte.Content
@import java.util.List
@param PageContext frame
@param String title
@param String section = ""
@param long repository = 0
@param Content content
!{var home = frame.links().home();}
!{var files = frame.links().site().url() + "/static/";}
<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>${title.isEmpty() ? "" : title + " · "}${frame.config().name()}</title>
  <link rel="icon" href="data:,">
  <link rel="stylesheet" href="${files}theme.css">
  <link rel="stylesheet" href="${files}community.css">
  <link rel="alternate" type="application/atom+xml" title="Posts" href="${home}/posts.atom">
  <script defer src="${files}highlight.min.js"></script>
  <script defer src="${files}code.js"></script>
  <script defer src="${files}community.js"></script>
</head>
<body data-stream="${repository < 0 ? "" : home + "/stream?repository=" + repository}">
<a class="skip" href="#main">Skip to the content</a>
<header class="masthead">
  <a class="brand" href="${home}">${frame.config().name()}</a>
  <nav aria-label="Site">
    @for(var name : List.of("Courses", "Posts", "Discussions", "Events"))
      <a href="${home}/${name.toLowerCase(java.util.Locale.ROOT)}" aria-current="${name.equals(section) ? "page" : "false"}">${name}</a>
    @endfor
    <a href="${frame.links().site().home()}">Forgejo</a>
  </nav>
  @if(frame.member() == null)
    <a class="button" href="${frame.signIn()}">Sign in</a>
  @else
    <form method="post" action="${home}/sign-out"><span class="muted">${frame.member().login()}</span> <button class="button">Sign out</button></form>
  @endif
</header>
<main id="main">
  ${content}
</main>
</body>
</html>
