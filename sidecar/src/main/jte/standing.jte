@import dev.repoquest.base.text.Messages
@import dev.repoquest.run.course.Points
@import dev.repoquest.run.view.AssignmentStanding
@param AssignmentStanding task
@param String id
@param String home
@param Messages text
<%-- A learner's deadlines and scores in one assignment. --%>
<div class="rq-status rq-standing ${task.overdue() ? "rq-caution" : ""}">
  <p class="rq-row">
    @if(task.opens() == null)
      <a class="rq-grow" href="${home}#rq-start-${task.quest()}">${task.title()}</a>
      <b>${Points.outOf(task.score(), task.maxScore())}</b>
    @else
      <span class="rq-grow">${task.title()}</span>
      <span>
        ${text.get("score.opens")}
        @template.time(time = task.opens())
      </span>
    @endif
  </p>
  @template.deadline(
      due = task.due(),
      extended = task.extended(),
      overdue = task.overdue(),
      text = text)
  @if(task.late())
    <p class="rq-muted">${text.get("score.late")}</p>
  @endif
  @if(!task.chapters().isEmpty())
    <details id="${id}" open="${task.hasFeedback()}">
      <summary>${text.get("score.by-chapter")}</summary>
      @for(var chapter : task.chapters())
        <p class="rq-row">
          <span class="rq-grow">${chapter.title()}</span>
          <span>${Points.outOf(chapter.score(), chapter.maxScore())}</span>
        </p>
        @template.deadline(
            due = chapter.due() == null || chapter.due().equals(task.due()) ? null : chapter.due(),
            extended = false,
            overdue = chapter.overdue(),
            text = text)
        @template.feedback(chapter = chapter, text = text)
      @endfor
    </details>
  @endif
</div>
