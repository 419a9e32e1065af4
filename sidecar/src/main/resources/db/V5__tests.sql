-- The graders that have been heard from lately.
CREATE TABLE graders (
  id          TEXT PRIMARY KEY,
  description TEXT NOT NULL,
  seen_at     BIGINT NOT NULL
);

-- Code to test, and afterwards what came of that. A row without a run is for a chapter's reference
-- solution, whose tests are the ones that learners are expected to pass.
CREATE TABLE test_jobs (
  id            ${serial},
  edition       TEXT NOT NULL REFERENCES editions (id) ON DELETE CASCADE,
  chapter       TEXT NOT NULL,
  run_id        BIGINT REFERENCES runs (id) ON DELETE CASCADE,
  chapter_index BIGINT NOT NULL DEFAULT 0, -- in the run, where an update may change the label
  commit_id     TEXT NOT NULL DEFAULT '',
  tree          TEXT NOT NULL DEFAULT '', -- of the files that the tests run on
  again         BOOLEAN NOT NULL DEFAULT FALSE, -- whether no other job's result may stand in
  published     BOOLEAN NOT NULL DEFAULT FALSE, -- of a reference solution's edition
  turn_of       BIGINT NOT NULL, -- the learner whose turn it takes; 0 while nobody waits for it
  state         TEXT NOT NULL,
  shown_state   TEXT, -- the state that the commit status shows; NULL if there is to be none
  queued_at     BIGINT NOT NULL,
  started_at    BIGINT NOT NULL DEFAULT 0,
  due_at        BIGINT, -- when it may be taken or, while it runs, when its lease ends
  attempts      BIGINT NOT NULL DEFAULT 0,
  lease         TEXT UNIQUE,
  passed        BIGINT NOT NULL DEFAULT 0,
  total         BIGINT NOT NULL DEFAULT 0,
  trouble       TEXT NOT NULL DEFAULT '', -- the grader's, in its last attempt
  report        TEXT,
  code          ${bytes} -- a git pack, until there is a result
);
CREATE UNIQUE INDEX one_reference_job ON test_jobs (edition, chapter) WHERE run_id IS NULL;
CREATE INDEX test_jobs_by_run ON test_jobs (run_id, chapter_index, id);
CREATE INDEX test_jobs_by_code ON test_jobs (edition, chapter, tree);
CREATE INDEX test_jobs_by_state ON test_jobs (state, due_at);
CREATE INDEX test_jobs_by_turn ON test_jobs (turn_of, started_at);
CREATE INDEX test_jobs_to_show ON test_jobs (id) WHERE state <> shown_state;
