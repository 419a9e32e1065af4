@import dev.repoquest.server.classroom.ClassGrid
@import dev.repoquest.server.classroom.ClassPages
@import dev.repoquest.server.classroom.ClassReport
@param ClassPages.ClassPage page
@param ClassGrid grid
!{var text = grid.text();}
!{var quest = grid.quest();}
!{var runs = page.site().url() + "/classes/" + page.team().id() + "/runs/";}
@if(!grid.needingHelp().isEmpty())
  <section aria-labelledby="rq-help">
    <h2 id="rq-help">${text.get("class.help")}</h2>
    <ul class="rq-card">
      @for(var learner : grid.needingHelp())
        <li><a href="${runs}${learner.run()}">${learner.login()}</a> · ${learner.help()}</li>
      @endfor
    </ul>
  </section>
@endif
<section class="rq-preview" aria-label="${text.get("class.grid")}">
  <form class="rq-row" id="rq-filter" data-rq-keep>
    <input type="hidden" name="rq" value="class">
    <input type="hidden" name="id" value="${page.team().id()}">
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
          @for(var chapter : quest.chapters())
            <th scope="col" title="${chapter.title()}">${chapter.label()}</th>
          @endfor
          <th scope="col">${text.get("class.ci")}</th>
        </tr>
      </thead>
      <tbody>
        @for(var learner : grid.rows())
          <tr>
            <th scope="row">
              ${learner.login()}
              <span class="rq-muted">
                ${learner.name()}
                @if(learner.attempts() > 1)
                  · ${text.get("class.attempts", learner.attempts())}
                @endif
              </span>
            </th>
            @for(var cell : learner.chapters())
              !{var words = grid.describe(cell);}
              <td class="rq-cell-${cell.state()}${cell.late() ? " rq-late" : ""}" title="${words}">
                @if(cell.state().equals(ClassReport.Cell.NOT_STARTED))
                  <span role="img" aria-label="${words}">${ClassGrid.symbol(cell)}</span>
                @else
                  <a
                      href="${runs}${learner.run()}?pull=${cell.pull()}"
                      aria-label="${words}">${ClassGrid.symbol(cell)}</a>
                @endif
              </td>
            @endfor
            <td class="rq-ci-${learner.checks()}">${learner.checks()}</td>
          </tr>
        @else
          <tr><td colspan="${quest.chapters().size() + 2}">${text.get("class.no-learner")}</td></tr>
        @endfor
      </tbody>
    </table>
  </div>
  <p class="rq-muted">
    ${text.get("class.legend")} · <span class="rq-late">${text.get("class.late")}</span>
    @if(quest.due() != null)
      · ${text.get("class.due")} <time datetime="${quest.due()}">${quest.due()}</time>
    @endif
  </p>
</section>
