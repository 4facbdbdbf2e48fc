-- Nothing here has a foreign key to pictures: the record of what was delivered outlives a picture.
CREATE TABLE recipes (
  name TEXT PRIMARY KEY COLLATE NOCASE CHECK (name <> ''),
  outputs TEXT NOT NULL CHECK (json_valid(outputs))
) STRICT;

-- All that has been exported to one folder, until it is handed over.
CREATE TABLE deliveries (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  -- Relative to the collection's folder if it is inside it, else absolute.
  folder TEXT NOT NULL,
  bag INTEGER NOT NULL CHECK (bag IN (0, 1)),
  -- The recipe, names and options of the latest run.
  options TEXT NOT NULL CHECK (json_valid(options)),
  started_at TEXT NOT NULL,
  finished_at TEXT,
  -- Why the latest run could not go on.
  stopped_by TEXT,
  report TEXT,
  handed_over_at TEXT,
  handed_over_to TEXT NOT NULL DEFAULT ''
) STRICT;

CREATE UNIQUE INDEX deliveries_by_folder ON deliveries (folder, bag) WHERE handed_over_at IS NULL;

CREATE TABLE delivery_queue (
  delivery_id INTEGER NOT NULL REFERENCES deliveries,
  picture_id TEXT NOT NULL,
  status TEXT NOT NULL DEFAULT 'waiting' CHECK (status IN ('waiting', 'ok', 'skipped', 'damaged', 'failed')),
  problems TEXT NOT NULL DEFAULT '[]' CHECK (json_valid(problems)),
  PRIMARY KEY (delivery_id, picture_id)
) STRICT, WITHOUT ROWID;

-- A row is added only once its file is whole and under its name.
CREATE TABLE delivery_files (
  id INTEGER PRIMARY KEY,
  delivery_id INTEGER NOT NULL REFERENCES deliveries,
  -- What the file is for. A file that is made again takes the place of the one in its slot.
  slot TEXT NOT NULL,
  -- Null for a disc image.
  picture_id TEXT,
  role TEXT NOT NULL,
  -- Relative to the delivery's folder, with forward slashes.
  path TEXT NOT NULL,
  sha256 TEXT NOT NULL CHECK (length(sha256) = 64),
  sha512 TEXT CHECK (length(sha512) = 128),
  bytes INTEGER NOT NULL CHECK (bytes >= 0),
  made_at TEXT NOT NULL,
  -- How an output was made. Null for a copy of an original.
  making TEXT CHECK (making IS NULL OR json_valid(making)),
  UNIQUE (delivery_id, slot)
) STRICT;

CREATE INDEX delivery_files_by_picture ON delivery_files (picture_id);

-- Reports, checksum lists and a bag's tag files. Each is entered before it is written, so that
-- even after a crash it can be told from somebody else's file of the same name.
CREATE TABLE delivery_papers (
  delivery_id INTEGER NOT NULL REFERENCES deliveries,
  name TEXT NOT NULL,
  sha256 TEXT NOT NULL CHECK (length(sha256) = 64),
  PRIMARY KEY (delivery_id, name, sha256)
) STRICT, WITHOUT ROWID;
