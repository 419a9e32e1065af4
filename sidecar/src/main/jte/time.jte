@import java.time.Instant
@param Instant time
<%-- The page's script rewrites it in the reader's zone. --%>
<time datetime="${time.toString()}">${time.toString()}</time>
