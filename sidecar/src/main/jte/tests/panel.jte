@import dev.repoquest.run.view.Sidebar
@import dev.repoquest.run.view.TestsPanel
@param Sidebar page
<%-- The current chapter's verdict, and what it means for merging. --%>
!{var text = page.messages();}
!{var tests = page.tests();}
<section class="rq-tests" id="rq-tests" aria-label="${text.get("tests.heading")}">
  @if(tests.verdict().isPresent())
    !{var verdict = tests.verdict().get();}
    <p class="rq-status rq-verdict rq-${TestsPanel.tone(verdict)}" data-rq-say>
      ${TestsPanel.summary(verdict, text)}
    </p>
  @elseif(tests.awaitsPush())
    <p class="rq-muted">${text.get("tests.awaiting")}</p>
  @elseif(tests.localCommand().isPresent())
    <p class="rq-muted">${text.get("tests.local")}</p>
    @template.command(command = tests.localCommand().get(), text = text)
  @endif
  @if(tests.report().isPresent())
    !{var report = tests.report().get();}
    @template.tests.problem(text = report)
    @if(tests.firstFailure().isPresent())
      <ul class="rq-cases">
        @template.tests.testCase(test = tests.firstFailure().get(), text = report)
      </ul>
    @endif
    @if(report.hidden().isPresent())
      <p class="rq-muted">${report.hidden().get()}</p>
    @endif
  @endif
  @if(tests.merge().isPresent() && !page.showsPull())
    <a
        class="rq-button rq-primary"
        id="rq-merge"
        href="${tests.merge().get()}">${text.get("tests.merge")}</a>
  @endif
  @if(tests.report().isPresent() || tests.mayTestAgain())
    <p class="rq-row">
      @if(tests.report().isPresent())
        <a id="rq-results" href="${page.results(tests.chapterRun())}">${text.get("tests.all")}</a>
      @endif
      @if(tests.mayTestAgain())
        <button
            class="rq-button"
            id="rq-test-again"
            data-rq-post="${page.testAgain(tests.chapterRun())}">
          ${text.get("tests.again")}
        </button>
      @endif
    </p>
  @endif
  @if(tests.warning().isPresent())
    <p class="rq-muted" id="rq-merge-warning">${tests.warning().get()}</p>
  @endif
</section>
