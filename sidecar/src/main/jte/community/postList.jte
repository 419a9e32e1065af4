@param dev.repoquest.server.community.PageContext frame
@param java.util.List<dev.repoquest.server.community.SiteLists.ListedPost> posts
<ul class="rows">
  @for(var post : posts)
    <li>
      <h3><a href="${frame.links().of(post.repository(), post.article())}">${post.article().meta().title()}</a></h3>
      <p>${post.article().meta().summary()}</p>
      @template.community.byline(frame = frame, shelf = post.repository(), piece = post.article())
    </li>
  @else
    <li class="muted">No posts yet.</li>
  @endfor
</ul>
