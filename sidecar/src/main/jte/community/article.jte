@import dev.repoquest.server.community.SiteLists
@param dev.repoquest.server.community.ArticleRoutes.ArticlePage page
!{var frame = page.course().pageContext();}
!{var shelf = page.course().repository();}
!{var piece = page.article();}
!{var complete = page.course().complete().contains(piece.folder());}
@template.community.frame(frame = frame, title = piece.meta().title(), section = piece.lesson() ? "Courses" : "Posts", repository = shelf.id(), content = @`
  <div class="${piece.lesson() ? "wide lesson" : "narrow"}">
    <div>
      <article id="live" data-live>
        <h1>${piece.meta().title()}</h1>
        @if(!piece.lesson())
          @template.community.byline(frame = frame, shelf = shelf, piece = piece)
        @endif
        <div class="prose">$unsafe{page.html()}</div>
        @if(page.quest() != null)
          <div class="box">@template.community.quest(frame = frame, quest = page.quest())</div>
        @elseif(!piece.meta().quest().isEmpty())
          <p class="notice">The quest “${piece.meta().quest()}” is not published here.</p>
        @endif
        @if(piece.lesson() && frame.member() != null)
          <form id="progress" method="post" action="${frame.links().of(shelf)}/progress">
            <input type="hidden" name="folder" value="${piece.folder()}">
            <button class="button ${complete ? "" : "primary"}" name="complete" value="${String.valueOf(!complete)}">${complete ? "Mark as not complete" : "Mark as complete"}</button>
          </form>
        @endif
        <nav class="pager" aria-label="Neighbouring lessons">
          @if(page.neighbour(-1).isPresent())
            <a rel="prev" href="${frame.links().of(shelf, page.neighbour(-1).get())}">← ${page.neighbour(-1).get().meta().title()}</a>
          @endif
          @if(page.neighbour(1).isPresent())
            <a rel="next" href="${frame.links().of(shelf, page.neighbour(1).get())}">${page.neighbour(1).get().meta().title()} →</a>
          @endif
        </nav>
        <p class="muted"><a href="${frame.links().onForgejo(shelf, piece.file())}">See the source on Forgejo</a></p>
        @if(shelf.source().hasIssues())
          <h2>Discussion</h2>
          @template.community.threadList(frame = frame, talks = shelf.threadsAbout(piece).stream().map(topic -> new SiteLists.ListedThread(shelf, topic)).toList())
        @endif
      </article>
      @if(shelf.source().hasIssues())
        @template.community.compose(frame = frame, action = frame.links().of(shelf) + "/threads", folder = piece.folder())
      @endif
    </div>
    @if(piece.lesson())
      <nav class="outline" id="outline" aria-label="Course" data-live>
        <h2><a href="${frame.links().of(shelf)}">${shelf.title()}</a></h2>
        @template.community.outline(course = page.course(), current = piece.folder())
      </nav>
    @endif
  </div>
`)
