@import dev.repoquest.base.text.Messages
@import dev.repoquest.run.view.Diff
@param Diff diff
@param Messages text
@for(var file : diff.files())
  <div class="diff">
    <p class="diff-file">${file.path()}</p>
    @if(file.rows().isEmpty())
      <p class="diff-comment">${text.get("play.binary")}</p>
    @endif
    @for(var row : file.rows())
      <div class="diff-row diff-${Messages.key(row.kind())}">
        <span class="diff-number">${row.before() == 0 ? "" : String.valueOf(row.before())}</span>
        <span class="diff-number">${row.after() == 0 ? "" : String.valueOf(row.after())}</span>
        <code class="language-${file.language()}">${row.text()}</code>
      </div>
      @for(var comment : row.comments())
        <div class="diff-comment prose">$unsafe{comment}</div>
      @endfor
    @endfor
  </div>
@endfor
