@import dev.repoquest.server.classroom.ClassGrid
@param ClassGrid grid
!{var text = grid.text();}
<section class="rq-preview" aria-labelledby="rq-stops">
  <h2 id="rq-stops">${text.get("class.stops")}</h2>
  <div class="rq-scroll" tabindex="0">
    <table class="rq-table">
      <thead>
        <tr>
          <th scope="col">${text.get("class.stops-chapter")}</th>
          <th scope="col" class="rq-wide">${text.get("class.stops-share")}</th>
          <th scope="col">${text.get("class.stops-done")}</th>
          <th scope="col">${text.get("class.stops-here")}</th>
          <th scope="col">${text.get("class.stops-median")}</th>
        </tr>
      </thead>
      <tbody>
        @for(var chapter : grid.quest().chapters())
          <tr>
            <th scope="row">${chapter.title()}</th>
            <td>
              <svg
                  class="rq-share"
                  viewBox="0 0 100 1"
                  preserveAspectRatio="none"
                  aria-hidden="true">
                <rect class="rq-share-done" width="${grid.share(chapter.done())}" height="1"/>
                <rect
                    class="rq-share-here"
                    x="${grid.share(chapter.done())}"
                    width="${grid.share(chapter.here())}"
                    height="1"/>
              </svg>
            </td>
            <td>${chapter.done()}</td>
            <td>${chapter.here()}</td>
            <td>${grid.medianTime(chapter)}</td>
          </tr>
        @endfor
      </tbody>
    </table>
  </div>
  @for(var chapter : grid.quest().chapters())
    @for(var question : chapter.questions())
      <details class="rq-card" id="rq-answers-${question.id()}">
        <summary>${chapter.title()}: ${question.text()}</summary>
        @for(var answer : grid.answers(question))
          <p>
            <b>${answer.getValue().size()} ×</b> ${answer.getKey()}
            <span class="rq-muted">${String.join(", ", answer.getValue())}</span>
          </p>
        @else
          <p class="rq-muted">${text.get("class.no-answers")}</p>
        @endfor
      </details>
    @endfor
  @endfor
</section>
