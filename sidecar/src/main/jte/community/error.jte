@import dev.repoquest.server.community.SitePages
@param SitePages.ErrorPage page
!{var text = page.pageContext().messages();}
@template.community.layout(
    context = page.pageContext(),
    title = text.get("community.error"),
    repository = -1,
    content = @`
  <div class="narrow" id="live" data-live>
    <h1>${text.get("community.error")}</h1>
    <p role="alert">${page.message()}</p>
    <p><a href="${page.pageContext().links().home()}">${text.get("community.home")}</a></p>
  </div>
`)
