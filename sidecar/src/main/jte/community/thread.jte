@import dev.repoquest.server.community.ThreadPage
@param ThreadPage.ThreadView page
!{var context = page.pageContext();}
!{var text = context.messages();}
!{var repository = page.repository();}
@template.community.layout(
    context = context,
    title = page.title(),
    section = "discussions",
    repository = repository.id(),
    content = @`
  <div class="narrow">
    <div id="live" data-live>
      <h1>${page.title()}</h1>
      <p class="muted">
        @if(!page.open())
          <span class="tag">${text.get("community.closed")}</span>
        @endif
        @if(page.subject() != null)
          ${text.get("community.thread-subject")}
          <a
              href="${context.links().of(repository, page.subject())}"
          >${page.subject().meta().title()}</a>
          ·
        @endif
        <a
            href="${context.links().onForgejo(repository)}/issues/${page.number()}"
        >${text.get("community.thread-on-forgejo")}</a>
      </p>
      @for(var message : page.messages())
        @template.community.message(page = page, message = message)
      @endfor
    </div>
    @if(context.member() == null)
      <p class="muted">
        <a href="${context.signIn()}">${text.get("community.sign-in")}</a>
        ${text.get("community.to-reply")}
      </p>
    @else
      <form class="compose" id="reply" method="post">
        <label>
          ${text.get("community.reply-body")} <textarea name="body" rows="5" required></textarea>
        </label>
        <p>
          <button class="button primary" name="do" value="reply">
            ${text.get("community.reply")}
          </button>
        </p>
      </form>
    @endif
  </div>
`)
