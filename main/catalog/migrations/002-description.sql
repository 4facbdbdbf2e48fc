-- The undo history. An edit that is undone stays until a new one is made, so that it can be redone.
CREATE TABLE edits (
  id INTEGER PRIMARY KEY,
  label TEXT NOT NULL,
  changes TEXT NOT NULL CHECK (json_valid(changes)),
  undone INTEGER NOT NULL DEFAULT 0 CHECK (undone IN (0, 1))
) STRICT;
