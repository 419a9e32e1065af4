@import dev.repoquest.base.text.Messages
@import dev.repoquest.grading.ReportText
@import dev.repoquest.grading.TestCase
@param TestCase test
@param ReportText text
<li class="rq-${Messages.key(test.status())}">
  <span class="rq-unseen">${text.messages().of("tests.case", test.status())}:</span>
  ${test.name()}
  @if(!text.explanation(test).isEmpty() && text.compilerOutput().isEmpty())
    <pre class="rq-output" tabindex="0">${text.explanation(test)}</pre>
  @endif
</li>
