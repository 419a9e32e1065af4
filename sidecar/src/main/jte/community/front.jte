@param dev.repoquest.server.community.ArticleRoutes.FrontPage page
!{var frame = page.pageContext();}
@template.community.frame(frame = frame, title = "", content = @`
  <div class="wide" id="live" data-live>
    <header class="hero">
      <h1>${frame.config().name()}</h1>
      <p>${frame.config().mission()}</p>
    </header>
    <h2>Quests</h2>
    <ul class="cards">
      @for(var quest : page.quests())
        <li class="box">@template.community.quest(frame = frame, quest = quest)</li>
      @endfor
    </ul>
    @if(!page.courses().isEmpty())
      <h2>Courses</h2>
      @template.community.courseCards(courses = page.courses())
    @endif
    @if(!page.next().isEmpty())
      <h2>What is on next</h2>
      @template.community.eventList(frame = frame, events = page.next())
    @endif
    <div class="pair">
      <section>
        <h2>Latest writing</h2>
        @template.community.postList(frame = frame, posts = page.posts())
      </section>
      <section>
        <h2>Latest threads</h2>
        @template.community.threadList(frame = frame, talks = page.threads())
      </section>
    </div>
  </div>
`)
