@import dev.repoquest.base.text.Messages
@import java.time.Instant
@param Instant due
@param boolean extended
@param boolean overdue
@param Messages text
@if(due != null || overdue)
  <p class="rq-muted">
    @if(overdue)
      <b>${text.get("score.overdue")}</b>
    @endif
    @if(due != null)
      ${text.get("class.due")}
      @template.time(time = due)
    @endif
    @if(extended)
      · ${text.get("class.extended")}
    @endif
  </p>
@endif
