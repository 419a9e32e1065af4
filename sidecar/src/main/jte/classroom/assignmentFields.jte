@import dev.repoquest.base.text.Messages
@import dev.repoquest.server.classroom.Assignment
@import dev.repoquest.server.classroom.Schedule
@param Schedule schedule
@param String zone
@param Assignment.Switches switches
@param Messages text
<%-- An assignment's times and switches. The page's script fills an empty zone with the reader's. --%>
@template.classroom.timeField(
    label = text.get("manage.opens"),
    name = "opens",
    value = schedule.formValue(schedule.opens()))
@template.classroom.timeField(
    label = text.get("class.assign-due"),
    name = "due",
    value = schedule.formValue(schedule.due()))
<label>${text.get("manage.zone")} <input name="zone" value="${zone}" required></label>
<span class="rq-whole-row"></span>
<label>${text.get("class.solutions")}
  <select name="solutions">
    @for(var each : Assignment.Solutions.values())
      <option
          value="${Messages.key(each)}"
          selected="${each == switches.solutions()}">${text.of("class.solutions", each)}</option>
    @endfor
  </select>
</label>
@template.classroom.switchField(
    label = text.get("manage.skipping"),
    name = "skipping",
    value = switches.skipping(),
    unset = text.get("manage.skipping-unset"),
    text = text)
@template.classroom.switchField(
    label = text.get("manage.gate"),
    name = "gate",
    value = switches.gate(),
    unset = text.get("manage.gate-unset"),
    text = text)
