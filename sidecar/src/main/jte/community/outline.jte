@import dev.repoquest.server.community.ArticleRoutes
@param ArticleRoutes.Course course
@param String current = ""
!{var text = course.pageContext().messages();}
!{var repository = course.repository();}
@if(course.pageContext().member() != null)
  <p class="muted">
    <progress
        max="${repository.lessons().size()}"
        value="${course.done()}"
        aria-label="${text.get("community.progress")}"></progress>
    ${text.get("community.progress-count", course.done(), repository.lessons().size())}
  </p>
@endif
@for(var chapter : repository.chapters())
  <h3>${chapter.getKey()}</h3>
  <ol class="lessons">
    @for(var lesson : chapter.getValue())
      <li>
        <a
            href="${course.pageContext().links().of(repository, lesson)}"
            aria-current="${lesson.folder().equals(current) ? "page" : "false"}"
        >${lesson.meta().title()}</a>
        @if(course.complete().contains(lesson.folder()))
          <span class="done" role="img" aria-label="${text.get("community.complete")}">✓</span>
        @endif
      </li>
    @endfor
  </ol>
@endfor
