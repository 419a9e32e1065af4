@import dev.repoquest.base.text.Messages
@param String command
@param Messages text
<div class="rq-command">
  <code>${command}</code>
  <button
      class="rq-button"
      data-rq-copy="${text.get("sidebar.copied")}"
      aria-label="${text.get("sidebar.copy")}: ${command}">
    ${text.get("sidebar.copy")}
  </button>
</div>
