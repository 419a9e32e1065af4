@import dev.repoquest.grading.ReportText
@param ReportText text
<ul class="rq-cases">
  @for(var test : text.report().failuresFirst())
    @template.tests.testCase(test = test, text = text)
  @endfor
</ul>
@if(text.hidden().isPresent())
  <p class="rq-muted">${text.hidden().get()}</p>
@endif
