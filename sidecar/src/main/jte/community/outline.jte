@param dev.repoquest.server.community.ArticleRoutes.Course course
@param String current = ""
!{var shelf = course.repository();}
@if(course.pageContext().member() != null)
  <p class="muted"><progress max="${shelf.lessons().size()}" value="${course.done()}" aria-label="Progress"></progress> ${course.done()} of ${shelf.lessons().size()} complete</p>
@endif
@for(var chapter : shelf.chapters())
  <h3>${chapter.getKey()}</h3>
  <ol class="lessons">
    @for(var lesson : chapter.getValue())
      <li>
        <a href="${course.pageContext().links().of(shelf, lesson)}" aria-current="${lesson.folder().equals(current) ? "page" : "false"}">${lesson.meta().title()}</a>
        @if(course.complete().contains(lesson.folder()))
          <span class="done" role="img" aria-label="complete">✓</span>
        @endif
      </li>
    @endfor
  </ol>
@endfor
