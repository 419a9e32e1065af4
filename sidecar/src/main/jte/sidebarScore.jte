@import dev.repoquest.run.course.Points
@import dev.repoquest.run.view.Sidebar
@param Sidebar page
<%-- The run as work for a class: the present chapter's score and deadline, and the total. --%>
!{var text = page.messages();}
!{var standing = page.course().standing();}
@if(standing != null)
  !{var chapter = page.open() ? standing.chapter(page.chapterRun().label()).orElse(null) : null;}
  <div class="rq-status rq-standing ${standing.overdue() ? "rq-caution" : ""}" id="rq-score">
    <p>
      @if(chapter != null)
        ${text.get("score.chapter", Points.outOf(chapter.score(), chapter.maxScore()))} ·
      @endif
      <a href="${page.site().home()}">${text.get("score.all", Points.outOf(standing.score(), standing.maxScore()))}</a>
    </p>
    @if(chapter != null)
      @template.deadline(
          due = chapter.due(),
          extended = standing.extended(),
          overdue = chapter.overdue(),
          text = text)
      @template.feedback(chapter = chapter, text = text)
    @endif
    @if(chapter == null ? standing.late() : chapter.late())
      <p class="rq-muted">${text.get("score.late")}</p>
    @endif
  </div>
@endif
