@param dev.repoquest.server.community.PageContext frame
@param java.util.List<dev.repoquest.server.community.SiteLists.ListedThread> talks
<ul class="rows">
  @for(var talk : talks)
    !{var topic = talk.thread();}
    <li>
      <h3><a href="${frame.links().thread(talk.repository(), topic.number())}">${topic.title()}</a>@if(!topic.open()) <span class="tag">closed</span>@endif</h3>
      <p class="muted">${topic.author()} · ${topic.replies()} ${topic.replies() == 1 ? "reply" : "replies"} · ${frame.day(topic.day())}${talk.repository().subjectOf(topic).map(piece -> " · on " + piece.meta().title()).orElse("")}</p>
    </li>
  @else
    <li class="muted">No threads yet.</li>
  @endfor
</ul>
