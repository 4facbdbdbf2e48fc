-- The undo history. An edit that is undone stays until a new one is made, so that it can be redone.
CREATE TABLE edits (
  id INTEGER PRIMARY KEY,
  label TEXT NOT NULL,
  undone INTEGER NOT NULL DEFAULT 0 CHECK (undone IN (0, 1)),
  -- Last, since it can run to megabytes, and SQLite reads through it to reach any later column.
  changes TEXT NOT NULL CHECK (json_valid(changes))
) STRICT;

-- Filters read this one narrow index instead of the wide rows.
CREATE INDEX pictures_filtered ON pictures
  (disc_id, number, flag, rating, damaged, clipped_pixels, level, scanned_at, exported_at, film, scanner);

-- One for each order. Ties fall in disc order.
CREATE INDEX pictures_by_flag ON pictures (flag, disc_id, number);
CREATE INDEX pictures_by_rating ON pictures (rating, disc_id, number);
CREATE INDEX pictures_by_film ON pictures (film, disc_id, number);
CREATE INDEX pictures_by_scanner ON pictures (scanner, disc_id, number);
CREATE INDEX pictures_by_scan_date ON pictures (scanned_at, disc_id, number);
CREATE INDEX pictures_by_level ON pictures (CAST(level AS INTEGER), disc_id, number);
CREATE INDEX pictures_by_damage ON pictures (damaged, disc_id, number);
CREATE INDEX pictures_by_clipping ON pictures (clipped_pixels, disc_id, number);
CREATE INDEX pictures_by_export ON pictures (exported_at, disc_id, number);

-- The rest is derived from the description, by folding that SQL cannot do. So that any SQLite can still
-- read, check and change the catalogue, triggers only list the pictures whose entries are stale, and
-- Pacvault makes those again before it next uses them.
CREATE TABLE stale_text (key INTEGER PRIMARY KEY) STRICT;

-- The rowid is the picture's key. The words come already folded and split.
CREATE VIRTUAL TABLE search USING fts5 (words, tokenize = 'ascii', prefix = '1 2 3', columnsize = 0);

CREATE TABLE sort_text (
  key INTEGER PRIMARY KEY,
  disc_id INTEGER NOT NULL,
  number INTEGER NOT NULL,
  identifier TEXT NOT NULL,
  title TEXT NOT NULL
) STRICT;

CREATE INDEX sort_text_by_identifier ON sort_text (identifier, disc_id, number);
CREATE INDEX sort_text_by_title ON sort_text (title, disc_id, number);

CREATE TRIGGER stale_when_added AFTER INSERT ON pictures
BEGIN INSERT INTO stale_text VALUES (new.key) ON CONFLICT DO NOTHING; END;

CREATE TRIGGER stale_when_described
AFTER UPDATE OF disc_id, number, file, identifier, title, description, creator, date, rights, keywords, notes
ON pictures
BEGIN INSERT INTO stale_text VALUES (new.key) ON CONFLICT DO NOTHING; END;

CREATE TRIGGER stale_when_removed AFTER DELETE ON pictures
BEGIN INSERT INTO stale_text VALUES (old.key) ON CONFLICT DO NOTHING; END;

CREATE TRIGGER stale_when_disc_described AFTER UPDATE OF label, box, condition ON discs
BEGIN INSERT INTO stale_text SELECT key FROM pictures WHERE disc_id = new.id ON CONFLICT DO NOTHING; END;

INSERT INTO stale_text SELECT key FROM pictures;
