@param dev.repoquest.server.community.PageContext frame
@param String action
@param String folder = ""
@if(frame.member() == null)
  <p class="muted"><a href="${frame.signIn()}">Sign in</a> to start a thread.</p>
@else
  <details class="start">
    <summary class="button">Start a thread</summary>
    <form class="compose" method="post" action="${action}">
      <input type="hidden" name="folder" value="${folder}">
      <label>Title <input name="title" required maxlength="255"></label>
      <label>Message, in Markdown <textarea name="body" rows="6"></textarea></label>
      <p><button class="button primary">Post</button></p>
    </form>
  </details>
@endif
