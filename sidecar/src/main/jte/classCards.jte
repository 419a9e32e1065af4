@import dev.repoquest.base.text.Messages
@import dev.repoquest.run.view.HomePage
@import java.util.List
@param List<HomePage.ClassCard> classes
@param Messages text
@param String home
@if(!classes.isEmpty())
  <section aria-labelledby="rq-classes">
    <h2 id="rq-classes">${text.get("class.yours")}</h2>
    <ul class="rq-cards">
      @for(var course : classes)
        <li class="rq-card">
          <h3>${course.name()}</h3>
          @for(var task : course.tasks())
            <p>
              <a href="${home}#rq-start-${task.quest()}">${task.title()}</a>
              @if(task.due() != null)
                · ${text.get("class.due")}
                <time datetime="${task.due().toString()}">${task.due().toString()}</time>
              @endif
            </p>
          @else
            <p>${text.get("class.nothing")}</p>
          @endfor
          <p class="rq-muted">${text.get("class.seen", String.join(", ", course.instructors()))}</p>
        </li>
      @endfor
    </ul>
  </section>
@endif
