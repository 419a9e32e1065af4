@import dev.repoquest.grading.ReportText
@param ReportText text
@if(text.problem().isPresent())
  <p class="rq-problem">${text.problem().get()}</p>
@endif
@if(!text.compilerOutput().isEmpty())
  <pre class="rq-output" tabindex="0">${text.compilerOutput()}</pre>
@endif
