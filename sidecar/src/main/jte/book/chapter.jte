@import dev.repoquest.base.text.Messages
@import dev.repoquest.local.book.BookChapter
@param BookChapter chapter
@param Messages text
<article id="${chapter.id()}">
  <h1><span class="number">${chapter.number()}</span> ${chapter.title()}</h1>
  @for(var part : chapter.task())
    <div class="prose">$unsafe{part}</div>
  @endfor

  @if(!chapter.steps().isEmpty())
    <h2>${text.get("steps.heading")}</h2>
    <ol>
      @for(var step : chapter.steps())
        <li class="prose">$unsafe{step}</li>
      @endfor
    </ol>
  @endif

  @if(!chapter.starterCode().files().isEmpty() || !chapter.starterNotes().isEmpty())
    <h2>${text.get("book.starter-code")}</h2>
    @for(var part : chapter.starterNotes())
      <div class="prose">$unsafe{part}</div>
    @endfor
    @template.diff(diff = chapter.starterCode(), text = text)
  @endif

  @for(var exercise : chapter.exercises())
    <section class="exercise" id="${exercise.id()}">
      <h3>${exercise.number()}</h3>
      <div class="prose">$unsafe{exercise.prompt()}</div>
      @if(!exercise.choices().isEmpty())
        <ol>
          @for(var choice : exercise.choices())
            <li class="prose">$unsafe{choice}</li>
          @endfor
        </ol>
      @endif
      @for(int line = 0; line < exercise.lines(); line++)
        <hr>
      @endfor
      @if(!exercise.answer().isBlank())
        <aside class="prose">
          <p><strong>${text.get("book.answer")}</strong></p>$unsafe{exercise.answer()}
        </aside>
      @endif
    </section>
  @endfor

  @if(!chapter.hints().isEmpty())
    <aside class="prose">
      <p><strong>${text.get("sidebar.hints")}</strong></p>
      @for(var hint : chapter.hints())
        $unsafe{hint}
      @endfor
    </aside>
  @endif
  @if(!chapter.solution().files().isEmpty())
    <aside>
      <p><strong>${text.get("play.solution")}</strong></p>
      @template.diff(diff = chapter.solution(), text = text)
    </aside>
  @endif
</article>
