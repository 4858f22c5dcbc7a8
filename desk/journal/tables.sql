-- Today's format, for a new SQLite journal or seat's copy. A test compares it with the migrations.
CREATE TABLE IF NOT EXISTS head (
    id INTEGER NOT NULL PRIMARY KEY,
    seq INTEGER NOT NULL,
    hash TEXT NOT NULL,
    revision BIGINT NOT NULL,
    cro_serial INTEGER NOT NULL
);
CREATE TABLE IF NOT EXISTS events (
    seq INTEGER NOT NULL PRIMARY KEY,
    at TEXT NOT NULL,
    author TEXT NOT NULL,
    seat TEXT NOT NULL,
    action TEXT NOT NULL,
    subject TEXT NOT NULL,
    detail TEXT NOT NULL,
    hash TEXT NOT NULL
);
CREATE INDEX IF NOT EXISTS ix_events_subject ON events (subject, seq);
CREATE INDEX IF NOT EXISTS ix_events_action ON events (action, seq);
CREATE TABLE IF NOT EXISTS messages (
    seq INTEGER NOT NULL PRIMARY KEY REFERENCES events (seq),
    fingerprint TEXT NOT NULL,
    cro TEXT NOT NULL,
    raw BLOB NOT NULL,
    clear TEXT NOT NULL
);
CREATE UNIQUE INDEX IF NOT EXISTS ix_messages_fingerprint ON messages (fingerprint);
CREATE INDEX IF NOT EXISTS ix_messages_cro ON messages (cro);
CREATE TABLE IF NOT EXISTS documents (
    seq INTEGER NOT NULL PRIMARY KEY REFERENCES events (seq),
    content BLOB NOT NULL
);
CREATE TABLE IF NOT EXISTS keywords (
    seq INTEGER NOT NULL PRIMARY KEY REFERENCES events (seq),
    words TEXT NOT NULL
);
CREATE TABLE IF NOT EXISTS subjects (
    id TEXT NOT NULL PRIMARY KEY,
    kind TEXT NOT NULL,
    due TEXT NOT NULL
);
CREATE INDEX IF NOT EXISTS ix_subjects_due ON subjects (kind, due);
CREATE TABLE IF NOT EXISTS drafts (
    auction TEXT NOT NULL PRIMARY KEY,
    content TEXT NOT NULL,
    author TEXT NOT NULL,
    seat TEXT NOT NULL,
    at TEXT NOT NULL
);
CREATE TABLE IF NOT EXISTS passphrases (
    name TEXT NOT NULL PRIMARY KEY,
    hash TEXT NOT NULL,
    failures INTEGER NOT NULL,
    tried_at TEXT NOT NULL
);
CREATE TABLE IF NOT EXISTS environment (name TEXT NOT NULL PRIMARY KEY);
