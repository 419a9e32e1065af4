ALTER TABLE classes ADD COLUMN title TEXT NOT NULL DEFAULT ''; -- '' while it goes by its team's name
ALTER TABLE classes ADD COLUMN archived BOOLEAN NOT NULL DEFAULT FALSE;
ALTER TABLE members ADD COLUMN email TEXT NOT NULL DEFAULT '';

-- A place in a class for somebody on its roster, who need not have an account yet.
CREATE TABLE seats (
  id         ${serial},
  class_id   BIGINT NOT NULL REFERENCES classes (id) ON DELETE CASCADE,
  user_id    BIGINT REFERENCES users (id) ON DELETE CASCADE, -- NULL until it is claimed
  inviter_id BIGINT REFERENCES users (id) ON DELETE SET NULL,
  code       TEXT NOT NULL UNIQUE, -- of its personal link
  name       TEXT NOT NULL,
  email      TEXT NOT NULL,
  student_id TEXT NOT NULL,
  lms_login  TEXT NOT NULL, -- these three go back into the gradebook that the roster came from
  lms_id     TEXT NOT NULL,
  section    TEXT NOT NULL,
  UNIQUE (class_id, user_id)
);
CREATE INDEX seats_by_user ON seats (user_id);

-- A quest that is for some classes only has no owner, so that it outlasts whoever installed it.
ALTER TABLE quests ADD COLUMN for_classes BOOLEAN NOT NULL DEFAULT FALSE;
CREATE TABLE class_quests (
  class_id BIGINT NOT NULL REFERENCES classes (id) ON DELETE CASCADE,
  quest_id BIGINT NOT NULL REFERENCES quests (id) ON DELETE CASCADE,
  PRIMARY KEY (class_id, quest_id)
);

ALTER TABLE editions ADD COLUMN installed_at BIGINT NOT NULL DEFAULT 0; -- the last time that it was

ALTER TABLE assignments ADD COLUMN edition TEXT REFERENCES editions (id); -- the one that is scored
ALTER TABLE assignments ADD COLUMN proposed_edition TEXT REFERENCES editions (id); -- being tried out
ALTER TABLE assignments ADD COLUMN zone TEXT NOT NULL DEFAULT 'UTC';
ALTER TABLE assignments ADD COLUMN opens_at BIGINT;
ALTER TABLE assignments ADD COLUMN chapter_due_at TEXT NOT NULL DEFAULT '{}'; -- JSON, by label
ALTER TABLE assignments ADD COLUMN solutions TEXT NOT NULL DEFAULT 'ALWAYS';
ALTER TABLE assignments ADD COLUMN skipping BOOLEAN; -- NULL if it goes with the solutions
ALTER TABLE assignments ADD COLUMN gate BOOLEAN; -- NULL if the quest decides
UPDATE assignments SET edition = (SELECT edition FROM quests WHERE id = quest_id);

-- Extensions and manual scores outlast their assignment, so that unassigning by mistake loses none.
CREATE TABLE extensions (
  class_id BIGINT NOT NULL REFERENCES classes (id) ON DELETE CASCADE,
  quest_id BIGINT NOT NULL REFERENCES quests (id) ON DELETE CASCADE,
  user_id  BIGINT NOT NULL REFERENCES users (id) ON DELETE CASCADE,
  due_at   BIGINT NOT NULL,
  PRIMARY KEY (class_id, quest_id, user_id)
);

-- The last row for a learner and chapter holds.
CREATE TABLE manual_scores (
  id         ${serial},
  class_id   BIGINT NOT NULL REFERENCES classes (id) ON DELETE CASCADE,
  quest_id   BIGINT NOT NULL REFERENCES quests (id) ON DELETE CASCADE,
  user_id    BIGINT NOT NULL REFERENCES users (id) ON DELETE CASCADE,
  chapter    TEXT NOT NULL,
  hundredths BIGINT, -- of a point; NULL if the tests' score holds
  comment    TEXT NOT NULL,
  given_by   TEXT NOT NULL, -- the instructor's login at the time
  given_at   BIGINT NOT NULL
);
CREATE INDEX manual_scores_by_learner ON manual_scores (class_id, quest_id, user_id);

-- The commits that have reached the server. Their results are in test_jobs.
CREATE TABLE submissions (
  id           ${serial},
  run_id       BIGINT NOT NULL REFERENCES runs (id) ON DELETE CASCADE,
  edition      TEXT NOT NULL REFERENCES editions (id),
  chapter      TEXT NOT NULL,
  commit_id    TEXT NOT NULL,
  starter      TEXT NOT NULL,
  steps_passed BIGINT NOT NULL,
  steps_total  BIGINT NOT NULL,
  seen_at      BIGINT NOT NULL,
  arrived_at   BIGINT NOT NULL,
  complete     BOOLEAN NOT NULL DEFAULT FALSE,
  unchecked    BIGINT NOT NULL DEFAULT 0 -- how many reasons there are to see whether it needs testing
);
CREATE INDEX submissions_by_run ON submissions (run_id);
CREATE INDEX submissions_to_check ON submissions (id) WHERE unchecked > 0;

INSERT INTO submissions
    (run_id, edition, chapter, commit_id, starter, steps_passed, steps_total, seen_at, arrived_at)
  SELECT run_id, MIN(edition), chapter, commit_id, '', 0, 0, MIN(queued_at), MIN(queued_at)
  FROM test_jobs WHERE run_id IS NOT NULL GROUP BY run_id, chapter, commit_id ORDER BY MIN(id);

ALTER TABLE runs ADD COLUMN revision BIGINT NOT NULL DEFAULT 0; -- counts the changes to its document
CREATE INDEX run_revisions ON runs (learner_id, quest_id, revision);

ALTER TABLE runs ADD COLUMN submissions_complete BOOLEAN NOT NULL DEFAULT TRUE;
UPDATE runs SET submissions_complete = FALSE;
CREATE INDEX runs_to_complete ON runs (learner_id, quest_id) WHERE NOT submissions_complete;

-- Hints, and reference code that was handed over.
CREATE TABLE assistance (
  run_id   BIGINT NOT NULL REFERENCES runs (id) ON DELETE CASCADE,
  chapter  TEXT NOT NULL,
  kind     TEXT NOT NULL,
  number   BIGINT NOT NULL,
  given_at BIGINT NOT NULL,
  PRIMARY KEY (run_id, chapter, kind, number)
);

-- A submission's files, as far as they differ from the quest's starter code.
CREATE TABLE kept_commits (
  submission_id BIGINT PRIMARY KEY REFERENCES submissions (id) ON DELETE CASCADE,
  document      TEXT NOT NULL
);

CREATE TABLE kept_files (
  run_id  BIGINT NOT NULL REFERENCES runs (id) ON DELETE CASCADE,
  blob_id TEXT NOT NULL,
  size    BIGINT NOT NULL,
  content ${bytes} NOT NULL,
  PRIMARY KEY (run_id, blob_id)
);

-- For each expected test in turn, the hidden ones last: + if it passed, and - if not.
ALTER TABLE test_jobs ADD COLUMN outcomes TEXT NOT NULL DEFAULT '';
-- It has all that a score needs, so that reading a class's results pages through no report.
CREATE INDEX test_results
  ON test_jobs (run_id, chapter, commit_id, state, edition, chapter_index, tree, passed, total, outcomes);
