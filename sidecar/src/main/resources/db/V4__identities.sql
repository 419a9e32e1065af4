-- A Forgejo that is put back to an older copy gives its ids out again, so an id is stored with
-- something that is never given out twice. Rows from before have NULL or '' until they are checked.
ALTER TABLE users ADD COLUMN created_at BIGINT; -- of the account, in seconds
ALTER TABLE classes ADD COLUMN team_key TEXT NOT NULL DEFAULT ''; -- also in the team's description
ALTER TABLE lessons ADD COLUMN repository_created_at BIGINT; -- in seconds

-- A user or class that Forgejo no longer has is set aside under a negative id, with all that refers
-- to it. That frees its id for whoever has it now, and keeps it whole until it returns or is erased.
ALTER TABLE users ADD COLUMN former_id BIGINT;
ALTER TABLE users ADD COLUMN missing_since BIGINT;
ALTER TABLE classes ADD COLUMN former_id BIGINT;
ALTER TABLE classes ADD COLUMN missing_since BIGINT;

-- What each edition counts towards the quota of whoever installed it.
CREATE TABLE uploads (
  edition    TEXT NOT NULL REFERENCES editions (id) ON DELETE CASCADE,
  user_id    BIGINT NOT NULL REFERENCES users (id) ON DELETE CASCADE,
  disk_bytes BIGINT NOT NULL,
  text_bytes BIGINT NOT NULL,
  PRIMARY KEY (edition, user_id)
);

INSERT INTO uploads (edition, user_id, disk_bytes, text_bytes)
  SELECT DISTINCT edition, owner_id, LENGTH(bundle), 0
  FROM quests JOIN editions ON editions.id = edition
  WHERE owner_id IS NOT NULL;
