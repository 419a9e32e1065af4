@import dev.repoquest.server.community.ArticleRoutes
@param ArticleRoutes.FrontPage page
!{var context = page.pageContext();}
!{var text = context.messages();}
@template.community.layout(context = context, title = "", content = @`
  <div class="wide" id="live" data-live>
    <header class="hero">
      <h1>${context.config().name()}</h1>
      <p>${context.config().mission()}</p>
    </header>
    <h2>${text.get("community.quests")}</h2>
    <ul class="cards">
      @for(var quest : page.quests())
        <li class="box">@template.community.quest(context = context, quest = quest)</li>
      @endfor
    </ul>
    @if(!page.courses().isEmpty())
      <h2>${text.get("community.courses")}</h2>
      @template.community.courseCards(context = context, courses = page.courses())
    @endif
    @if(!page.next().isEmpty())
      <h2>${text.get("community.next-events")}</h2>
      @template.community.eventList(context = context, events = page.next())
    @endif
    <div class="pair">
      <section>
        <h2>${text.get("community.latest-posts")}</h2>
        @template.community.postList(context = context, posts = page.posts())
      </section>
      <section>
        <h2>${text.get("community.latest-threads")}</h2>
        @template.community.threadList(context = context, threads = page.threads())
      </section>
    </div>
  </div>
`)
