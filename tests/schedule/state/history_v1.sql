-- A history of schema version 1. Every later version must open it, so it is never edited.
PRAGMA user_version = 1;
CREATE TABLE tasks (name TEXT PRIMARY KEY, timing TEXT NOT NULL, since INTEGER NOT NULL);
CREATE TABLE runs (
  id TEXT PRIMARY KEY, task TEXT NOT NULL, title TEXT, start INTEGER NOT NULL, end INTEGER NOT NULL,
  status TEXT NOT NULL, attempts INTEGER NOT NULL, error TEXT
);
CREATE INDEX runs_by_task ON runs (task, start);
CREATE TABLE parts (
  run TEXT NOT NULL REFERENCES runs ON DELETE CASCADE, number INTEGER NOT NULL, path TEXT NOT NULL,
  started INTEGER NOT NULL, ended INTEGER, bytes INTEGER, modified INTEGER, worker TEXT, deleted INTEGER,
  PRIMARY KEY (run, number)
);
INSERT INTO tasks VALUES ('news', 'cron 0 9 * * * UTC', 1803880000000);
INSERT INTO runs VALUES (
  'news@2027-03-01T09:00:00.000Z', 'news', NULL, 1803891600000, 1803895200000, 'partial', 2, 'It was interrupted'
);
INSERT INTO parts VALUES
  ('news@2027-03-01T09:00:00.000Z', 1, '/srv/news.mkv', 1803891600000, 1803892200000, 1000, 1803892200000, NULL, 1803990000000),
  ('news@2027-03-01T09:00:00.000Z', 2, '/srv/news-part2.mkv', 1803892210000, 1803895200000, 5000, 1803895200000, 'hall', NULL);
