@import dev.repoquest.base.text.Messages
@import dev.repoquest.run.view.HomePage
@import java.util.List
@param List<HomePage.ClassCard> classes
@param Messages text
@param String home
@if(!classes.isEmpty())
  <section aria-labelledby="rq-classes">
    <h2 id="rq-classes">${text.get("class.yours")}</h2>
    <ul class="rq-columns">
      @for(var course : classes)
        <li class="rq-card">
          <h3>
            ${course.name()}
            @if(course.archived())
              <span class="rq-muted">${text.get("class.archived")}</span>
            @endif
          </h3>
          @for(var task : course.tasks())
            @template.standing(
                task = task,
                id = "rq-scores-" + classes.indexOf(course) + "-" + task.quest(),
                home = home,
                text = text)
          @else
            <p>${text.get("class.nothing")}</p>
          @endfor
          <p class="rq-muted">
            ${text.get("class.seen", String.join(", ", course.instructors()))}
            ${text.get("join.visible")}
          </p>
        </li>
      @endfor
    </ul>
  </section>
@endif
