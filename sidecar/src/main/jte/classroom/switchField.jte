@import dev.repoquest.base.text.Messages
@param String label
@param String name
@param Boolean value
@param String unset
@param Messages text
<label>${label}
  <select name="${name}">
    <option value="">${unset}</option>
    <option value="true" selected="${Boolean.TRUE.equals(value)}">${text.get("manage.yes")}</option>
    <option value="false" selected="${Boolean.FALSE.equals(value)}">${text.get("manage.no")}</option>
  </select>
</label>
