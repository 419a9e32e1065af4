@param dev.repoquest.server.community.Frames.Trouble page
@template.community.frame(frame = page.frame(), title = "Not available", repository = -1, content = @`
  <div class="narrow" id="live" data-live>
    <h1>Not available</h1>
    <p role="alert">${page.message()}</p>
    <p><a href="${page.frame().at().home()}">Go to the home page</a></p>
  </div>
`)
