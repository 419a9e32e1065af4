@param dev.repoquest.server.community.ThreadRoutes.Draft page
@template.community.frame(frame = page.pageContext(), title = "Not sent", repository = -1, content = @`
  <form class="narrow compose" method="post">
    <h1>That was not sent</h1>
    <p class="notice" role="alert">${page.message()}</p>
    @for(var field : page.fields().entrySet())
      @if(!field.getKey().matches("title|body"))
        <input type="hidden" name="${field.getKey()}" value="${field.getValue()}">
      @endif
    @endfor
    @if(page.fields().containsKey("title"))
      <label>Title <input name="title" value="${page.fields().get("title")}"></label>
    @endif
    @if(page.fields().containsKey("body"))
      <label>Your draft <textarea name="body" rows="8">${page.fields().get("body")}</textarea></label>
    @endif
    <p><button class="button primary">Send again</button> <a href="${page.pageContext().signIn()}" target="_blank" rel="noopener">Sign in, in a new tab</a></p>
  </form>
`)
