@import dev.repoquest.server.community.PageContext
@import dev.repoquest.server.community.content.Article
@import dev.repoquest.server.community.content.IndexedRepo
@param PageContext context
@param IndexedRepo repository
@param Article article
<p class="muted">
  <a href="${context.links().of(repository)}">${repository.source().owner()}</a> ·
  ${context.formatDay(article.day())}
  @for(var tag : article.meta().tags())
    <a class="tag" href="${context.links().tag(tag)}">${tag}</a>
  @endfor
</p>
