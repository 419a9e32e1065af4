@import dev.repoquest.base.text.Messages
@import dev.repoquest.run.view.Outline
@param Outline outline
@param Messages text
<label class="rq-progress">
  <progress max="${outline.items().size()}" value="${outline.passed()}"></progress>
  <span
      class="rq-muted"
  >${text.get("sidebar.progress", outline.passed(), outline.items().size())}</span>
</label>
