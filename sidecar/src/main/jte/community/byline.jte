@param dev.repoquest.server.community.Frame frame
@param dev.repoquest.server.community.content.Shelf shelf
@param dev.repoquest.server.community.content.Piece piece
<p class="muted">
  <a href="${frame.at().of(shelf)}">${shelf.source().owner()}</a> · ${frame.day(piece.day())}
  @for(var tag : piece.meta().tags())
    <a class="tag" href="${frame.at().tag(tag)}">${tag}</a>
  @endfor
</p>
