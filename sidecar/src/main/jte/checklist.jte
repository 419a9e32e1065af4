@import dev.repoquest.base.text.Markdown
@import dev.repoquest.base.text.Messages
@import dev.repoquest.run.StepProgress
@import dev.repoquest.run.view.Checklist
@param Checklist list
@param Messages text
<h3>${text.get("steps.heading")}</h3>
<ol class="rq-chapters rq-steps">
  @for(var step : list.steps())
    <li class="rq-${step.state()}" aria-current="${step.state().equals("current") ? "step" : null}">
      <div class="rq-prose">$unsafe{Markdown.html(step.goal())}</div>
      <span class="rq-unseen">(${text.get("sidebar." + step.state())})</span>
    </li>
  @endfor
</ol>
@if(list.advice().isPresent())
  !{var advice = list.advice().get();}
  <div
      class="rq-status rq-prose ${advice.tone() == StepProgress.Tone.MISTAKE ? "rq-trouble" : ""}"
      data-rq-say>
    $unsafe{Markdown.html(advice.text())}
  </div>
@endif
@if(!list.botComments().isEmpty())
  <div class="rq-hint rq-prose">
    $unsafe{Markdown.html(list.botComments().get(list.botComments().size() - 1))}
  </div>
@endif
