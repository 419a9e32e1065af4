@import dev.repoquest.server.community.ArticleRoutes
@import dev.repoquest.server.community.PageContext
@import java.util.List
@param PageContext context
@param List<ArticleRoutes.Course> courses
!{var text = context.messages();}
<ul class="cards">
  @for(var course : courses)
    !{var repository = course.repository();}
    <li class="box">
      <h3><a href="${context.links().of(repository)}">${repository.title()}</a></h3>
      <p>${repository.source().description()}</p>
      <p class="muted">
        ${repository.source().owner()} ·
        ${text.get("community.lesson-count", repository.lessons().size())}
        @if(course.done() > 0)
          · ${text.get("community.complete-count", course.done())}
        @endif
      </p>
    </li>
  @else
    <li class="muted">${text.get("community.no-courses")}</li>
  @endfor
</ul>
