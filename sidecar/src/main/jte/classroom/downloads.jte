@import dev.repoquest.base.text.Messages
@import dev.repoquest.server.classroom.ClassLinks
@import dev.repoquest.server.classroom.ReportFormat
@param ClassLinks links
@param long quest
@param Messages text
<p class="rq-row">
  @for(var format : ReportFormat.values())
    <a
        class="rq-button"
        href="${links.api()}/export?format=${Messages.key(format)}"
    >${text.get(format.labelKey())}</a>
  @endfor
  <a class="rq-button" href="${links.api()}/work?quest=${quest}">${text.get("class.collect")}</a>
</p>
