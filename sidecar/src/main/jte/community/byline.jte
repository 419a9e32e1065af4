@param dev.repoquest.server.community.PageContext frame
@param dev.repoquest.server.community.content.IndexedRepo shelf
@param dev.repoquest.server.community.content.Article piece
<p class="muted">
  <a href="${frame.links().of(shelf)}">${shelf.source().owner()}</a> · ${frame.day(piece.day())}
  @for(var tag : piece.meta().tags())
    <a class="tag" href="${frame.links().tag(tag)}">${tag}</a>
  @endfor
</p>
