@import dev.repoquest.base.text.Messages
@import dev.repoquest.run.course.Points
@import dev.repoquest.server.classroom.ClassLinks
@import dev.repoquest.server.classroom.ClassPages
@param ClassLinks links
@param ClassPages.Shown shown
@param Messages text
<%-- Testing everyone against a new edition of the quest, and what that would change. --%>
!{var assignment = shown.assignment();}
!{var retest = shown.retest();}
!{var url = links.assignmentApi(assignment.quest()) + "/retest";}
!{var outdated = !assignment.latestEdition().equals(assignment.proposedEdition());}
@if(retest != null)
  <section class="rq-card rq-preview" id="rq-retest" aria-labelledby="rq-retest-title">
    <h2 id="rq-retest-title">${text.get("retest.heading")}</h2>
    @for(var fault : retest.faults())
      <p class="rq-status rq-trouble">${fault}</p>
    @endfor
    @if(outdated)
      <p class="rq-status rq-caution">${text.get("retest.outdated")}</p>
    @elseif(retest.waiting() > 0 && !retest.faults().isEmpty())
      <p data-rq-say>${text.get("retest.stuck")}</p>
    @elseif(retest.waiting() > 0)
      <p class="rq-status rq-busy" data-rq-say>${text.get("retest.waiting", retest.waiting())}</p>
    @else
      <p data-rq-say>${text.get("retest.done", retest.changes().size())}</p>
    @endif
    @if(retest.maxScoreBefore() != retest.maxScoreAfter())
      <p>${text.get("retest.points", Points.format(retest.maxScoreBefore()), Points.format(retest.maxScoreAfter()))}</p>
    @endif
    @if(retest.waiting() == 0 && !retest.changes().isEmpty())
      <div class="rq-scroll" tabindex="0">
        <table class="rq-table">
          <thead>
            <tr>
              <th scope="col">${text.get("class.learner")}</th>
              <th scope="col">${text.get("class.stops-chapter")}</th>
              <th scope="col">${text.get("retest.before")}</th>
              <th scope="col">${text.get("retest.after")}</th>
            </tr>
          </thead>
          <tbody>
            @for(var change : retest.changes())
              <tr>
                <th scope="row">${change.login()}</th>
                <td>${change.title()}</td>
                <td>${Points.format(change.before())}</td>
                <td>${Points.format(change.after())}</td>
              </tr>
            @endfor
          </tbody>
        </table>
      </div>
    @endif
    <p class="rq-row">
      @if(outdated)
        <button class="rq-button rq-primary" data-rq-post="${url}">${text.get("retest.begin")}</button>
      @elseif(retest.waiting() == 0)
        <button class="rq-button rq-primary" data-rq-post="${url}/apply">
          ${text.get("retest.apply")}
        </button>
      @endif
      <button class="rq-button" data-rq-delete="${url}">${text.get("retest.cancel")}</button>
    </p>
  </section>
@elseif(!assignment.latestEdition().equals(assignment.edition()))
  <p class="rq-status rq-caution rq-row" id="rq-retest">
    <span class="rq-grow">${text.get("retest.about")}</span>
    <button class="rq-button" data-rq-post="${url}">${text.get("retest.begin")}</button>
  </p>
@endif
