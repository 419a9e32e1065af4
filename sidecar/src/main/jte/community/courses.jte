@param dev.repoquest.server.community.Paged<dev.repoquest.server.community.ArticleRoutes.Course> page
@template.community.frame(frame = page.pageContext(), title = "Courses", section = "Courses", content = @`
  <div class="wide" id="live" data-live>
    <h1>Courses</h1>
    @template.community.courseCards(courses = page.items())
    @template.community.pager(page = page)
  </div>
`)
