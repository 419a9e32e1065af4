@param dev.repoquest.server.community.Frame frame
@param java.util.List<dev.repoquest.server.community.Lists.Post> posts
<ul class="rows">
  @for(var post : posts)
    <li>
      <h3><a href="${frame.at().of(post.shelf(), post.piece())}">${post.piece().meta().title()}</a></h3>
      <p>${post.piece().meta().summary()}</p>
      @template.community.byline(frame = frame, shelf = post.shelf(), piece = post.piece())
    </li>
  @else
    <li class="muted">No posts yet.</li>
  @endfor
</ul>
