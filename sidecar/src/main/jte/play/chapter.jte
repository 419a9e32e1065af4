@import dev.repoquest.local.play.ChapterPage
@param ChapterPage page
!{var text = page.text().messages();}
!{var folder = page.workingFolder();}
!{var chapterRun = page.chapterText().chapterRun();}
<article
    class="column"
    data-rq-events="/events"
    data-rq-unreachable="${text.get("page.unreachable")}">
  @if(!page.text().run().unfinished())
    <p class="rq-status">${page.text().waitingFor()}</p>
  @endif
  <h1 id="task">
    ${page.chapterText().heading()} <span class="number">#${chapterRun.issue()}</span>
  </h1>

  <section class="box" id="work">
    <p class="rq-muted">${text.get("play.folder")}</p>
    @template.command(command = folder.folder(), text = text)
    @if(page.current() && !folder.onBranch())
      <p class="rq-row">
        ${text.get("play.elsewhere", chapterRun.branch().name())}
        <button class="rq-button rq-primary" id="rq-switch" data-rq-post="${page.action("switch")}">
          ${text.get("play.switch")}
        </button>
      </p>
    @elseif(page.current())
      @if(!folder.uncommitted().isEmpty())
        <p class="rq-row">
          ${text.get("play.uncommitted", page.uncommitted())}
          <button class="rq-button" id="rq-commit" data-rq-post="${page.action("commit")}">
            ${text.get("play.commit")}
          </button>
        </p>
      @endif
      <p class="rq-row">
        @if(!page.endsWithItsSteps())
          <button
              class="rq-button rq-primary"
              id="rq-finish"
              data-run="${page.action("next")}"
              data-consent="${page.consent()}">
            ${text.get("play.finish")}
          </button>
        @endif
        @if(!folder.testCommand().isEmpty())
          <button
              class="rq-button"
              id="rq-check"
              data-run="${page.action("check")}"
              data-consent="${page.consent()}">
            ${text.get("play.check")}
          </button>
          <button
              class="rq-button"
              id="rq-force"
              data-run="${page.action("next")}&force"
              data-question="${text.get("play.force-confirm")}">
            ${text.get("play.force")}
          </button>
          <span class="rq-muted">${text.get("play.runs", folder.testCommand())}</span>
        @endif
      </p>
      <div class="rq-tests" id="list-${chapterRun.index()}" data-rq-keep></div>
      <pre
          class="output"
          id="output-${chapterRun.index()}"
          data-rq-keep
          role="log"
          tabindex="0"
          hidden></pre>
    @endif
  </section>

  @for(var part : page.task())
    <div class="prose">$unsafe{part}</div>
  @endfor

  <h2 id="starter-code">
    ${page.chapterText().chapter().pull().title()} <span class="number">#${chapterRun.pull()}</span>
  </h2>
  @for(var part : page.starterNotes())
    <div class="prose">$unsafe{part}</div>
  @endfor
  @template.diff(diff = page.starterCode(), text = text)

  @if(page.solution() == null && page.hasSolution())
    <p><a href="${page.solutionUrl()}">${text.get("play.show-solution")}</a></p>
  @elseif(page.solution() != null)
    <h2 id="solution">${text.get("play.solution")}</h2>
    @template.diff(diff = page.solution(), text = text)
  @endif
</article>
