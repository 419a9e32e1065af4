@import dev.repoquest.base.text.Messages
@import dev.repoquest.run.view.CommitPicture
@param CommitPicture picture
@param Messages text
<svg
    class="rq-graph"
    viewBox="0 0 ${CommitPicture.WIDTH} ${picture.height()}"
    role="img"
    aria-label="${text.get("picture.label")}">
  @for(var column : picture.columns())
    <text class="rq-graph-heading" x="${column.x()}" y="8">${column.heading()}</text>
    @for(var line : column.lines())
      <path d="${line}"></path>
    @endfor
    @for(var line : column.looseLines())
      <path class="rq-graph-loose" d="${line}"></path>
    @endfor
    @for(var dot : column.dots())
      <circle class="rq-by-${dot.owner()}" cx="${dot.x()}" cy="${dot.y()}" r="4.5"></circle>
    @endfor
  @endfor
  @for(var row : picture.rows())
    @for(var box : row.labels())
      <g class="rq-label rq-label-${box.kind()}" transform="translate(${box.x()} ${box.y()})">
        <rect width="${box.width()}" height="16" rx="4"></rect>
        <text x="4" y="8.5">${box.text()}</text>
      </g>
    @endfor
    <text x="${picture.textLeft()}" y="${row.y()}">${row.subject()}</text>
    <text class="rq-graph-byline" x="${picture.textLeft()}" y="${row.y() + 14}">
      ${row.caption().id()} ${row.author()}
      <tspan class="rq-graph-note">${row.caption().note()}</tspan>
    </text>
  @endfor
</svg>
<ol class="rq-unseen" aria-label="${text.get("picture.list")}">
  @for(var row : picture.rows())
    <li>${row.caption().sentence(text)}</li>
  @endfor
</ol>
