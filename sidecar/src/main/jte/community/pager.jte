@param dev.repoquest.server.community.Paged<?> page
<nav class="pager" aria-label="Pages">
  @if(page.number() > 1)
    <a rel="prev" href="${page.link(page.number() - 1)}">← Previous page</a>
  @endif
  @if(page.more())
    <a rel="next" href="${page.link(page.number() + 1)}">Next page →</a>
  @endif
</nav>
