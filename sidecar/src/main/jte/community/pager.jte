@import dev.repoquest.server.community.Paged
@param Paged<?> page
!{var text = page.pageContext().messages();}
<nav class="pager" aria-label="${text.get("community.pages")}">
  @if(page.number() > 1)
    <a
        rel="prev"
        href="${page.link(page.number() - 1)}">← ${text.get("community.previous-page")}</a>
  @endif
  @if(page.more())
    <a rel="next" href="${page.link(page.number() + 1)}">${text.get("community.next-page")} →</a>
  @endif
</nav>
