@param String label
@param String name
@param String value
<%-- Seconds are asked for only where the time has some, as the end of a day does. --%>
<label>
  ${label}
  <input type="datetime-local" name="${name}" value="${value}" step="${value.length() > 16 ? 1 : 60}">
</label>
