-- A random sample, drawn from a disc or a selection to be looked at closely.
CREATE TABLE samples (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  -- What it was drawn from, in words, and how many pictures that had.
  subject TEXT NOT NULL,
  population INTEGER NOT NULL CHECK (population > 0),
  drawn_at TEXT NOT NULL
) STRICT;

-- One row for each picture of a sample. It has no verdict until somebody has looked.
CREATE TABLE inspections (
  sample_id INTEGER NOT NULL REFERENCES samples ON DELETE CASCADE,
  picture_id TEXT NOT NULL REFERENCES pictures (id) ON DELETE CASCADE,
  verdict TEXT CHECK (verdict IN ('pass', 'fail')),
  defect TEXT NOT NULL DEFAULT '',
  note TEXT NOT NULL DEFAULT '',
  inspector TEXT NOT NULL DEFAULT '',
  at TEXT,
  PRIMARY KEY (sample_id, picture_id),
  CHECK ((verdict IS NULL) = (at IS NULL)),
  CHECK ((verdict IS 'fail') = (defect <> ''))
) STRICT;

CREATE INDEX inspections_by_picture ON inspections (picture_id);
