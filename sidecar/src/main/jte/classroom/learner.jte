@import dev.repoquest.git.CommitGraph
@import dev.repoquest.run.course.Points
@import dev.repoquest.server.classroom.CellText
@import dev.repoquest.server.classroom.LearnerPage
@import java.time.Instant
@param LearnerPage page
!{var text = page.messages();}
!{var links = page.links();}
!{var learner = page.learner();}
!{var quest = page.assignment().quest();}
!{var schedule = page.assignment().schedule();}
<div class="rq-home" data-rq-unreachable="${text.get("page.unreachable")}">
  <header class="rq-row">
    @template.classroom.header(links = links, quest = quest, page = learner.login(), text = text)
    <p class="rq-facts rq-grow">
      @for(var fact : page.facts())
        <span>${fact}</span>
      @endfor
    </p>
    @if(learner.run() != null)
      <a
          class="rq-button"
          href="${links.repository(learner.run(), null)}">${text.get("class.access-open")}</a>
    @endif
  </header>

  <section class="rq-preview" aria-labelledby="rq-scores">
    <h2 id="rq-scores">
      ${page.assignment().title()}: ${Points.outOf(learner.total().score(), learner.total().maxScore())}
    </h2>
    <div class="rq-scroll" tabindex="0">
      <table class="rq-table">
        <thead>
          <tr>
            <th scope="col">${text.get("class.stops-chapter")}</th>
            <th scope="col">${text.get("score.score")}</th>
            <th scope="col">${text.get("learner.state")}</th>
            <th scope="col">${text.get("score.due")}</th>
            <th scope="col">${text.get("learner.commit")}</th>
          </tr>
        </thead>
        <tbody>
          @for(var cell : learner.chapters())
            !{var grade = cell.grade();}
            <tr>
              <th scope="row">${page.title(cell.label())}</th>
              <td>${Points.outOf(grade.score(), grade.maxScore())}</td>
              <td class="rq-wrap">${new CellText(cell, text).words()}</td>
              <td>${grade.due() == null ? "" : schedule.describe(Instant.parse(grade.due()))}</td>
              <td>
                @if(grade.commit() != null || cell.ending().endedAt() != null || cell.late())
                  <a href="${page.workUrl(cell.label())}">
                    ${grade.commit() == null ? text.get("learner.no-commit") : CommitGraph.abbreviate(grade.commit())}
                  </a>
                @endif
              </td>
            </tr>
          @endfor
        </tbody>
      </table>
    </div>
    @template.classroom.adjust(page = page)
  </section>

  @template.classroom.ownWork(page = page)

  <section aria-labelledby="rq-history">
    <h2 id="rq-history">${text.get("timeline.heading")}</h2>
    <ol class="rq-card rq-timeline" id="rq-timeline">
      @for(var event : page.timeline())
        <li>
          <span class="rq-muted">${schedule.describe(event.time())}</span>
          <div>
            <b>${event.chapter()}</b> ${event.text()}
            @for(var detail : event.details())
              <p class="rq-muted">${detail}</p>
            @endfor
          </div>
        </li>
      @else
        <li>${text.get("class.cell.not-started")}</li>
      @endfor
    </ol>
  </section>
</div>
