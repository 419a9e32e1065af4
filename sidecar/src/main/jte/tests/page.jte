@import dev.repoquest.grading.ReportText
@import dev.repoquest.run.view.TestsPage
@import dev.repoquest.run.view.TestsPanel
@param TestsPage page
!{var text = page.text().messages();}
<div
    class="rq-home rq-tests rq-results"
    data-rq-events="${page.site().events()}"
    data-rq-unreachable="${text.get("page.unreachable")}">
  <h2>${text.get("tests.title", page.title())}</h2>
  <p class="rq-row">
    <a href="${page.back()}">${text.get("tests.back")}</a>
    @if(page.verdict() != null)
      <span
          class="rq-muted"
      >${text.get("tests.commit", page.verdict().commit().substring(0, 10))}</span>
    @endif
  </p>
  @if(page.verdict() == null)
    <p class="rq-status">${text.get("tests.untested")}</p>
  @else
    <p class="rq-status rq-verdict rq-${TestsPanel.tone(page.verdict())}" data-rq-say>
      ${TestsPanel.summary(page.verdict(), text)}
    </p>
  @endif
  @if(page.report() != null)
    !{var report = new ReportText(page.report(), text);}
    @template.tests.problem(text = report)
    @template.tests.list(text = report)
    <h3>${text.get("tests.output")}</h3>
    <pre class="rq-output" id="rq-output" tabindex="0">${page.report().output()}</pre>
  @elseif(page.verdict() != null && page.verdict().total() > 0)
    <p class="rq-muted">${text.get("tests.old")}</p>
  @endif
</div>
