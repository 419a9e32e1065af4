@import dev.repoquest.local.book.Book
@param Book.Page page
!{var text = page.messages();}
<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>${page.cover() ? "" : page.shown().get(0).title() + " · "}${page.about().title()}</title>
  <link rel="stylesheet" href="static/theme.css">
  <link rel="stylesheet" href="static/book.css">
  <script defer src="static/highlight.min.js"></script>
  <script defer src="static/code.js"></script>
</head>
<body>
  @if(!page.cover())
    <header class="masthead">
      <a class="brand" href="index.html">${page.about().title()}</a>
      <a href="index.html">${text.get("book.contents")}</a>
    </header>
  @endif
  <main class="book">
    @if(page.cover())
      <header class="cover">
        <h1>${page.about().title()}</h1>
        <p class="number">
          ${page.about().author()}
          @if(page.options().instructor())
            · ${text.get("book.instructor")}
          @endif
          @if(!page.options().variant().isEmpty())
            · ${page.options().variant()}
          @endif
        </p>
        <p>${page.about().description()}</p>
      </header>
      <nav aria-labelledby="contents">
        <h2 id="contents">${text.get("book.contents")}</h2>
        <ol>
          @for(var chapter : page.all())
            <li><a href="${page.link(chapter)}">${chapter.title()}</a></li>
          @endfor
        </ol>
      </nav>
    @endif
    @for(var chapter : page.shown())
      @template.book.chapter(chapter = chapter, text = text)
    @endfor
    <nav class="turn">
      @if(page.neighbour(-1).isPresent())
        <a
            rel="prev"
            href="${page.neighbour(-1).get().file()}"
        ><small>${text.get("book.previous")}</small> ${page.neighbour(-1).get().title()}</a>
      @endif
      @if(page.neighbour(1).isPresent())
        <a
            rel="next"
            href="${page.neighbour(1).get().file()}"
        ><small>${text.get("book.next")}</small> ${page.neighbour(1).get().title()}</a>
      @endif
    </nav>
  </main>
</body>
</html>
