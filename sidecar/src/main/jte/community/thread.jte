@param dev.repoquest.server.community.ThreadPage.ThreadView page
!{var frame = page.pageContext();}
!{var shelf = page.repository();}
@template.community.frame(frame = frame, title = page.title(), section = "Discussions", repository = shelf.id(), content = @`
  <div class="narrow">
    <div id="live" data-live>
      <h1>${page.title()}</h1>
      <p class="muted">
        @if(!page.open())
          <span class="tag">closed</span>
        @endif
        @if(page.subject() != null)
          On <a href="${frame.links().of(shelf, page.subject())}">${page.subject().meta().title()}</a> ·
        @endif
        <a href="${frame.links().onForgejo(shelf)}/issues/${page.number()}">See it on Forgejo</a>
      </p>
      @for(var message : page.messages())
        <article class="box message">
          <p class="muted"><b>${message.author()}</b> · ${frame.format(message.time().atZone(frame.zone()), "d MMMM uuuu, HH:mm")}</p>
          <div class="prose">$unsafe{message.html()}</div>
          @if(message.own() || page.moderator())
            <details>
              <summary class="muted">${message.own() ? "Edit" : "Moderate"}</summary>
              <form class="compose" method="post">
                <input type="hidden" name="message" value="${message.id()}">
                @if(message.own() && message.id() == 0)
                  <label>Title <input name="title" value="${page.title()}" required></label>
                @endif
                @if(message.own())
                  <label>Message <textarea name="body" rows="5">${message.markdown()}</textarea></label>
                @endif
                <p>
                  @if(message.own())
                    <button class="button primary" name="do" value="edit">Save</button>
                  @endif
                  @if(message.id() == 0)
                    <button class="button" name="do" value="${page.open() ? "close" : "reopen"}">${page.open() ? "Close" : "Reopen"} the thread</button>
                  @endif
                  @if(message.id() != 0 || page.moderator())
                    <button class="button" name="do" value="delete" data-confirm="Delete this for good?">Delete</button>
                  @endif
                </p>
              </form>
            </details>
          @endif
        </article>
      @endfor
    </div>
    @if(frame.member() == null)
      <p class="muted"><a href="${frame.signIn()}">Sign in</a> to reply.</p>
    @else
      <form class="compose" id="reply" method="post">
        <label>Your reply, in Markdown <textarea name="body" rows="5" required></textarea></label>
        <p><button class="button primary" name="do" value="reply">Reply</button></p>
      </form>
    @endif
  </div>
`)
