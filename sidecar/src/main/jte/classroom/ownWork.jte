@import dev.repoquest.git.CommitGraph
@import dev.repoquest.server.classroom.LearnerPage
@param LearnerPage page
!{var text = page.messages();}
!{var work = page.ownWork();}
<section class="rq-preview" id="rq-own-work" aria-labelledby="rq-own-work-title">
  <h2 id="rq-own-work-title">${text.get("learner.work")}</h2>
  @if(work == null)
    <p>${text.get("learner.work-none")}</p>
  @else
    <p class="rq-muted">
      ${text.get("learner.work-about", page.title(work.chapter()), CommitGraph.abbreviate(work.commit()))}
    </p>
    @if(work.diff().isEmpty())
      <p>${text.get("learner.work-empty")}</p>
    @else
      <div class="rq-scroll rq-diff" tabindex="0">
        @for(var line : work.diff())
          <div
              data-rq-sign="${line.substring(0, Math.min(1, line.length()))}"
          >${line.replaceFirst("^diff --git .* b/", "")}</div>
        @endfor
      </div>
    @endif
    @if(!work.notShown().isEmpty())
      <p class="rq-muted">${text.get("learner.work-more", String.join(", ", work.notShown()))}</p>
    @endif
  @endif
</section>
