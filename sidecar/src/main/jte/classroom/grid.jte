@import dev.repoquest.run.course.Points
@import dev.repoquest.server.classroom.CellText
@import dev.repoquest.server.classroom.ClassGrid
@import dev.repoquest.server.classroom.ClassLinks
@import dev.repoquest.server.classroom.Schedule
@param ClassLinks links
@param Schedule schedule
@param ClassGrid grid
!{var text = grid.text();}
!{var quest = grid.quest();}
!{var hasChecks = grid.hasChecks();}
!{var pages = grid.pages();}
@if(!grid.needingHelp().isEmpty())
  <section aria-labelledby="rq-help">
    <h2 id="rq-help">${text.get("class.help")}</h2>
    <ul class="rq-card">
      @for(var learner : grid.needingHelp())
        <li>
          <a href="${links.repository(learner.run(), null)}">${learner.login()}</a>
          · ${learner.help()}
        </li>
      @endfor
    </ul>
  </section>
@endif
<section class="rq-preview" aria-label="${text.get("class.grid")}">
  <form class="rq-row" id="rq-filter" data-rq-keep>
    <input type="hidden" name="rq" value="class">
    <input type="hidden" name="id" value="${links.team().id()}">
    <input type="hidden" name="quest" value="${quest.id()}">
    <label>
      ${text.get("class.find")} <input type="search" name="find" value="${grid.find()}">
    </label>
    <label>${text.get("class.show")}
      <select name="show">
        @for(var filter : ClassGrid.Filter.values())
          <option
              value="${ClassGrid.queryValue(filter)}"
              selected="${filter == grid.filter()}">${text.of("class.show", filter)}</option>
        @endfor
      </select>
    </label>
    <label>${text.get("class.sort")}
      <select name="sort">
        @for(var order : ClassGrid.Order.values())
          <option
              value="${ClassGrid.queryValue(order)}"
              selected="${order == grid.order()}">${text.of("class.sort", order)}</option>
        @endfor
      </select>
    </label>
    <button class="rq-button">${text.get("class.apply")}</button>
  </form>
  <div class="rq-scroll" tabindex="0">
    <table class="rq-table rq-grid">
      <thead>
        <tr>
          <th scope="col">${text.get("class.learner")}</th>
          <th scope="col">
            ${text.get("score.total")}
            <span class="rq-muted">${text.get("score.of", Points.format(quest.maxScore()))}</span>
          </th>
          @for(var chapter : quest.chapters())
            !{var due = schedule.chapters().get(chapter.label());}
            <th scope="col">
              ${chapter.title()}
              <span class="rq-muted">${text.get("score.of", chapter.points())}</span>
              @if(due != null)
                <span class="rq-muted">${text.get("class.due-at", schedule.describe(due))}</span>
              @endif
            </th>
          @endfor
          @if(hasChecks)
            <th scope="col">${text.get("class.ci")}</th>
          @endif
        </tr>
      </thead>
      <tbody>
        @for(var learner : grid.rows())
          <tr>
            <th scope="row">
              <a href="${links.learner(quest.id(), learner.login())}">${learner.login()}</a>
              <span class="rq-muted">
                ${learner.name()}
                @if(learner.attempts() > 1)
                  · ${text.get("class.attempts", learner.attempts())}
                @endif
                @if(learner.total().extension() != null)
                  · ${text.get("class.extended")}
                @endif
              </span>
            </th>
            <td class="rq-total">${Points.format(learner.total().score())}</td>
            @for(var cell : learner.chapters())
              !{var shown = new CellText(cell, text);}
              !{var words = shown.words();}
              <td class="${shown.tone()}" title="${words}">
                <b>${shown.score()}</b>
                @if(cell.seconds() == 0 && cell.pull() == null)
                  <span role="img" aria-label="${words}">${shown.marks()}</span>
                @else
                  <a href="${links.repository(learner.run(), cell.pull())}" aria-label="${words}">${shown.marks()}</a>
                @endif
              </td>
            @endfor
            @if(hasChecks)
              <td>${learner.checks()}</td>
            @endif
          </tr>
        @else
          <tr><td colspan="${quest.chapters().size() + 2}">${text.get("class.no-learner")}</td></tr>
        @endfor
      </tbody>
    </table>
  </div>
  @if(pages > 1)
    <nav class="rq-tabs" aria-label="${text.get("class.pages")}">
      @for(var number = 0; number < pages; number++)
        <a
            href="${links.grid(quest.id()) + grid.pageQuery(number)}"
            aria-current="${number == grid.page() ? "page" : "false"}">${number + 1}</a>
      @endfor
    </nav>
  @endif
  @if(grid.awaitingTests() > 0)
    <p class="rq-status rq-caution">${text.get("class.awaiting-tests", grid.awaitingTests())}</p>
  @endif
  <p class="rq-muted">${text.get("class.legend")} · ${text.get("class.legend-scores")}</p>
</section>
