@import dev.repoquest.base.text.Messages
@import dev.repoquest.run.view.AssignmentStanding
@param AssignmentStanding.ChapterStanding chapter
@param Messages text
<%-- Why a chapter's score is not simply what the tests say. --%>
@if(chapter.frozen())
  <p class="rq-muted">${text.get("score.frozen")}</p>
@endif
@if(!chapter.instructor().isEmpty())
  <p class="rq-comment"><b>${text.get("score.from", chapter.instructor())}</b> ${chapter.comment()}</p>
@endif
