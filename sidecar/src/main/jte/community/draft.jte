@import dev.repoquest.server.community.ThreadRoutes
@param ThreadRoutes.Draft page
!{var text = page.pageContext().messages();}
@template.community.layout(
    context = page.pageContext(),
    title = text.get("community.draft"),
    repository = -1,
    content = @`
  <form class="narrow compose" method="post">
    <h1>${text.get("community.draft-heading")}</h1>
    <p class="notice" role="alert">${page.message()}</p>
    @for(var field : page.fields().entrySet())
      @if(!field.getKey().matches("title|body"))
        <input type="hidden" name="${field.getKey()}" value="${field.getValue()}">
      @endif
    @endfor
    @if(page.fields().containsKey("title"))
      <label>
        ${text.get("community.thread-title")}
        <input name="title" value="${page.fields().get("title")}">
      </label>
    @endif
    @if(page.fields().containsKey("body"))
      <label>
        ${text.get("community.draft-body")}
        <textarea name="body" rows="8">${page.fields().get("body")}</textarea>
      </label>
    @endif
    <p>
      <button class="button primary">${text.get("community.draft-send")}</button>
      <a
          href="${page.pageContext().signIn()}"
          target="_blank"
          rel="noopener">${text.get("community.draft-sign-in")}</a>
    </p>
  </form>
`)
