@param dev.repoquest.server.classroom.RepositoryRoutes.AccessPage page
<div class="rq-home" data-rq-unreachable="RepoQuest did not answer. Try again in a moment.">
  <p>You are being given read access to ${page.repository()}.</p>
  <p class="rq-row">
    <button class="rq-button rq-primary" data-rq-post="${page.address()}" data-rq-go="${page.address()}" data-rq-press>Open the repository</button>
  </p>
</div>
