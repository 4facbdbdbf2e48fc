CREATE TABLE settings (
  name TEXT PRIMARY KEY,
  value TEXT NOT NULL
) STRICT;

CREATE TABLE discs (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  serial TEXT,
  label TEXT NOT NULL CHECK (label <> ''),
  box TEXT NOT NULL DEFAULT '',
  condition TEXT NOT NULL DEFAULT '',
  -- Its folder in originals/, which stays the same when the label is edited.
  folder TEXT COLLATE NOCASE UNIQUE CHECK (folder <> ''),
  -- What INFO.PCD says, as a JSON object.
  info TEXT CHECK (info IS NULL OR json_valid(info)),
  -- The picture that the row was made for. It finds the disc again before any picture is catalogued.
  first_sha256 TEXT CHECK (length(first_sha256) = 64)
) STRICT;

CREATE TABLE pictures (
  -- Internal, for indexes. `id` is the name that leaves the catalogue.
  key INTEGER PRIMARY KEY,
  id TEXT NOT NULL UNIQUE,
  disc_id INTEGER NOT NULL REFERENCES discs,
  file TEXT NOT NULL,
  number INTEGER NOT NULL CHECK (number > 0),
  source TEXT NOT NULL,
  sha256 TEXT NOT NULL UNIQUE CHECK (length(sha256) = 64),
  extension_sha256 TEXT CHECK (length(extension_sha256) = 64),
  bytes INTEGER NOT NULL CHECK (bytes > 0),
  -- Relative to the collection's folder, unless linked.
  path TEXT NOT NULL,
  linked INTEGER NOT NULL CHECK (linked IN (0, 1)),
  offline INTEGER NOT NULL DEFAULT 0 CHECK (offline IN (0, 1)),
  level TEXT NOT NULL CHECK (level IN ('base', '4base', '16base', '64base')),
  header TEXT NOT NULL CHECK (json_valid(header)),
  damage TEXT NOT NULL CHECK (json_valid(damage)),
  survey TEXT NOT NULL CHECK (json_valid(survey)),
  -- The part of the damage that only the reader of the disc could see, and that a copy does not show.
  faults TEXT NOT NULL DEFAULT '[]' CHECK (json_valid(faults)),
  -- Copies from header, damage and survey, to filter and sort by.
  film TEXT,
  scanner TEXT,
  scanned_at TEXT,
  damaged INTEGER NOT NULL CHECK (damaged IN (0, 1)),
  clipped_pixels INTEGER NOT NULL CHECK (clipped_pixels >= 0),
  identifier TEXT NOT NULL DEFAULT '',
  title TEXT NOT NULL DEFAULT '',
  description TEXT NOT NULL DEFAULT '',
  creator TEXT NOT NULL DEFAULT '',
  date TEXT NOT NULL DEFAULT '',
  rights TEXT NOT NULL DEFAULT '',
  keywords TEXT NOT NULL DEFAULT '',
  notes TEXT NOT NULL DEFAULT '',
  flag TEXT NOT NULL DEFAULT 'none' CHECK (flag IN ('none', 'picked', 'rejected')),
  rating INTEGER NOT NULL DEFAULT 0 CHECK (rating BETWEEN 0 AND 5),
  -- A JSON object. What it leaves out is not adjusted.
  adjustments TEXT NOT NULL DEFAULT '{}' CHECK (json_valid(adjustments)),
  imported_at TEXT NOT NULL,
  checked_at TEXT,
  -- What the last check found wrong with the original or its exports, in sentences.
  fixity_problem TEXT,
  exported_at TEXT
) STRICT;

CREATE INDEX pictures_by_disc ON pictures (disc_id, number);
CREATE INDEX pictures_by_file ON pictures (file COLLATE NOCASE, disc_id);
CREATE INDEX pictures_by_copy ON pictures (path COLLATE NOCASE) WHERE NOT linked;
CREATE INDEX pictures_linked ON pictures (key) WHERE linked;

-- Other places where the same picture has been found.
CREATE TABLE locations (
  picture_id TEXT NOT NULL REFERENCES pictures (id) ON DELETE CASCADE,
  source TEXT NOT NULL,
  found_at TEXT NOT NULL,
  PRIMARY KEY (picture_id, source)
) STRICT, WITHOUT ROWID;

-- Every original that is not an Image Pac: 64Base files, INFO.PCD and the like, and disc images.
CREATE TABLE disc_files (
  id INTEGER PRIMARY KEY,
  disc_id INTEGER NOT NULL REFERENCES discs,
  role TEXT NOT NULL CHECK (role IN ('extension', 'companion', 'image')),
  picture_id TEXT REFERENCES pictures (id) ON DELETE CASCADE,
  name TEXT NOT NULL,
  sha256 TEXT NOT NULL CHECK (length(sha256) = 64),
  bytes INTEGER NOT NULL CHECK (bytes >= 0),
  -- Relative to the collection's folder. NULL where the file was checksummed but not kept.
  path TEXT COLLATE NOCASE,
  CHECK ((role = 'extension') = (picture_id IS NOT NULL))
) STRICT;

CREATE INDEX disc_files_by_disc ON disc_files (disc_id, role, picture_id);
CREATE INDEX disc_files_by_picture ON disc_files (picture_id);
CREATE INDEX disc_files_by_copy ON disc_files (path);

-- No foreign keys: an event outlives the picture or disc that it is about.
CREATE TABLE events (
  id INTEGER PRIMARY KEY,
  at TEXT NOT NULL,
  type TEXT NOT NULL,
  outcome TEXT NOT NULL CHECK (outcome IN ('success', 'warning', 'failure')),
  detail TEXT NOT NULL,
  picture_id TEXT,
  disc_id INTEGER,
  operator TEXT NOT NULL,
  agent TEXT NOT NULL
) STRICT;

CREATE INDEX events_by_picture ON events (picture_id);

CREATE TRIGGER events_never_change BEFORE UPDATE ON events
BEGIN SELECT RAISE(ABORT, 'Preservation events are append-only.'); END;

CREATE TRIGGER events_never_go BEFORE DELETE ON events
BEGIN SELECT RAISE(ABORT, 'Preservation events are append-only.'); END;

-- INSERT OR REPLACE deletes a row without firing the trigger above.
CREATE TRIGGER events_never_give_way BEFORE INSERT ON events WHEN new.id IN (SELECT id FROM events)
BEGIN SELECT RAISE(ABORT, 'Preservation events are append-only.'); END;
