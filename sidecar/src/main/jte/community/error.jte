@param dev.repoquest.server.community.SitePages.ErrorPage page
@template.community.frame(frame = page.pageContext(), title = "Not available", repository = -1, content = @`
  <div class="narrow" id="live" data-live>
    <h1>Not available</h1>
    <p role="alert">${page.message()}</p>
    <p><a href="${page.pageContext().links().home()}">Go to the home page</a></p>
  </div>
`)
