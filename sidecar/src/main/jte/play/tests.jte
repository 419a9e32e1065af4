@import dev.repoquest.grading.ReportText
@param ReportText page
!{var report = page.report();}
@if(report.total() > 0)
  <p class="rq-status rq-verdict ${report.allPass() ? "rq-good" : "rq-trouble"}">
    ${ReportText.count(report.passedCount(), report.total(), page.messages())}
  </p>
@endif
@template.tests.problem(text = page)
@template.tests.list(text = page)
