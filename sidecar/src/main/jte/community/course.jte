@import dev.repoquest.server.community.SiteLists
@param dev.repoquest.server.community.ArticleRoutes.Course page
!{var frame = page.pageContext();}
!{var shelf = page.repository();}
!{var posts = shelf.articles().stream().filter(piece -> !piece.lesson()).map(piece -> new SiteLists.ListedPost(shelf, piece)).toList();}
@template.community.frame(frame = frame, title = shelf.title(), section = "Courses", repository = shelf.id(), content = @`
  <div class="narrow" id="live" data-live>
    <h1>${shelf.title()}</h1>
    <p class="lead">${shelf.source().description()}</p>
    <p class="muted">From <a href="${frame.links().onForgejo(shelf)}">${shelf.source().fullName()}</a></p>
    @if(page.next().isPresent())
      <p><a class="button primary" href="${frame.links().of(shelf, page.next().get())}">${page.done() == 0 ? "Begin" : "Continue"}</a></p>
    @endif
    @if(!shelf.lessons().isEmpty())
      <h2>Lessons</h2>
      @template.community.outline(course = page)
    @endif
    @if(!posts.isEmpty())
      <h2>Posts</h2>
      @template.community.postList(frame = frame, posts = posts)
    @endif
    @if(shelf.articles().isEmpty())
      <p>Nothing is shown from this repository yet. A post goes in <code>blogs/&lt;post&gt;/</code>, and a lesson in <code>lessons/&lt;chapter&gt;/&lt;lesson&gt;/</code>.</p>
    @endif
    @if(!shelf.notes().isEmpty())
      <details class="box" open="${shelf.articles().isEmpty() || (frame.member() != null && frame.member().login().equals(shelf.source().owner()))}">
        <summary>For the author: what was skipped, and why</summary>
        @for(var note : shelf.notes())
          <p>${note}</p>
        @endfor
      </details>
    @endif
  </div>
`)
