@import dev.repoquest.server.community.ThreadPage
@param ThreadPage.ThreadView page
@param ThreadPage.Message message
!{var context = page.pageContext();}
!{var text = context.messages();}
!{var written = message.time().atZone(context.zone());}
<article class="box message">
  <p class="muted"><b>${message.author()}</b> · ${context.format(written, "d MMMM uuuu, HH:mm")}</p>
  <div class="prose">$unsafe{message.html()}</div>
  @if(message.own() || page.moderator())
    <details>
      <summary class="muted">
        ${text.get(message.own() ? "community.edit" : "community.moderate")}
      </summary>
      <form class="compose" method="post">
        <input type="hidden" name="message" value="${message.id()}">
        @if(message.own() && message.id() == 0)
          <label>
            ${text.get("community.thread-title")}
            <input name="title" value="${page.title()}" required>
          </label>
        @endif
        @if(message.own())
          <label>
            ${text.get("community.message")}
            <textarea name="body" rows="5">${message.markdown()}</textarea>
          </label>
        @endif
        <p>
          @if(message.own())
            <button class="button primary" name="do" value="edit">
              ${text.get("community.save")}
            </button>
          @endif
          @if(message.id() == 0)
            <button class="button" name="do" value="${page.open() ? "close" : "reopen"}">
              ${text.get(page.open() ? "community.close" : "community.reopen")}
            </button>
          @endif
          @if(message.id() != 0 || page.moderator())
            <button
                class="button"
                name="do"
                value="delete"
                data-confirm="${text.get("community.delete-confirm")}">
              ${text.get("community.delete")}
            </button>
          @endif
        </p>
      </form>
    </details>
  @endif
</article>
