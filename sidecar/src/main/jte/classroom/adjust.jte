@import dev.repoquest.server.classroom.LearnerPage
@param LearnerPage page
<%-- The forms that give one learner a score, or more time. --%>
!{var text = page.messages();}
!{var api = page.links().assignmentApi(page.assignment().quest());}
!{var schedule = page.assignment().schedule();}
<div class="rq-columns">
  <form
      class="rq-card rq-form"
      id="rq-manual-score"
      data-rq-post="${api}/scores"
      data-rq-done="${text.get("learner.score-saved")}">
    <h3>${text.get("learner.score")}</h3>
    <input type="hidden" name="login" value="${page.learner().login()}">
    <label>${text.get("class.stops-chapter")}
      <select name="chapter" required>
        <option value=""></option>
        @for(var chapter : page.quest().chapters())
          <option value="${chapter.label()}">
            ${chapter.title()} (${text.get("score.of", chapter.tests().points())})
          </option>
        @endfor
      </select>
    </label>
    <label>${text.get("score.score")} <input name="score" inputmode="decimal" size="6"></label>
    <label class="rq-whole-row">
      ${text.get("score.comment")} <textarea name="comment" rows="2"></textarea>
    </label>
    <p class="rq-muted">${text.get("learner.score-about")}</p>
    <p class="rq-row"><button class="rq-button">${text.get("learner.score-give")}</button></p>
  </form>
  <form
      class="rq-card rq-form"
      id="rq-extension"
      data-rq-post="${api}/extensions"
      data-rq-done="${text.get("learner.extension-saved")}">
    <h3>${text.get("learner.extension")}</h3>
    <input type="hidden" name="login" value="${page.learner().login()}">
    <input type="hidden" name="zone" value="${schedule.zone().getId()}">
    @template.classroom.timeField(
        label = text.get("learner.extension-until", schedule.zone().getId()),
        name = "due",
        value = schedule.formValue(page.extension()))
    <p class="rq-muted">${text.get("learner.extension-about")}</p>
    @if(page.extensionIsIdle())
      <p class="rq-status rq-caution">${text.get("learner.extension-idle")}</p>
    @endif
    <p class="rq-row"><button class="rq-button">${text.get("learner.extension-give")}</button></p>
  </form>
</div>
