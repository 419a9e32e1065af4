@import dev.repoquest.server.classroom.ClassGrid
@param ClassGrid grid
!{var text = grid.text();}
@if(grid.quest().chapters().stream().anyMatch(chapter -> !chapter.failing().isEmpty()))
  <section id="rq-failing" aria-labelledby="rq-failing-title">
    <h2 id="rq-failing-title">${text.get("class.failing")}</h2>
    <div class="rq-scroll" tabindex="0">
      <table class="rq-table">
        <thead>
          <tr>
            <th scope="col">${text.get("class.stops-chapter")}</th>
            <th scope="col">${text.get("class.failing-test")}</th>
            <th scope="col">${text.get("class.failing-learners")}</th>
          </tr>
        </thead>
        <tbody>
          @for(var chapter : grid.quest().chapters())
            @for(var test : chapter.failing())
              <tr>
                <td>${chapter.title()}</td>
                <th scope="row" class="rq-wrap">${test.name()}</th>
                <td>${text.get("class.failing-count", test.learners(), test.tested())}</td>
              </tr>
            @endfor
          @endfor
        </tbody>
      </table>
    </div>
  </section>
@endif
