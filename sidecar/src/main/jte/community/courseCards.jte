@param java.util.List<dev.repoquest.server.community.ArticleRoutes.Course> courses
<ul class="cards">
  @for(var course : courses)
    !{var shelf = course.repository();}
    <li class="box">
      <h3><a href="${course.pageContext().links().of(shelf)}">${shelf.title()}</a></h3>
      <p>${shelf.source().description()}</p>
      <p class="muted">${shelf.source().owner()} · Lessons: ${shelf.lessons().size()}${course.done() > 0 ? " · Complete: " + course.done() : ""}</p>
    </li>
  @else
    <li class="muted">No courses yet.</li>
  @endfor
</ul>
