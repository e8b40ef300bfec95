CREATE TYPE relay.log AS ENUM ('messages', 'welcomes', 'commits');

-- Every append-only log that is read by cursor. A topic is a group id or an installation key.
CREATE TABLE relay.entries (
  log relay.log NOT NULL,
  topic bytea NOT NULL,
  id bigint GENERATED ALWAYS AS IDENTITY,
  created_at timestamptz NOT NULL DEFAULT clock_timestamp(),
  -- Null where the log keeps duplicates.
  digest bytea,
  is_commit boolean NOT NULL,
  -- The protobuf message as it was published.
  payload bytea NOT NULL,
  PRIMARY KEY (log, topic, id),
  UNIQUE (log, topic, digest)
);

-- Ciphertext does not compress.
ALTER TABLE relay.entries ALTER COLUMN payload SET STORAGE EXTERNAL;

CREATE TABLE relay.key_packages (
  installation_key bytea PRIMARY KEY,
  data bytea NOT NULL
);

CREATE SEQUENCE relay.identity_sequence;

CREATE TABLE relay.identity_updates (
  inbox_id text NOT NULL,
  sequence_id bigint NOT NULL,
  created_at timestamptz NOT NULL DEFAULT clock_timestamp(),
  data bytea NOT NULL,
  PRIMARY KEY (inbox_id, sequence_id)
);

-- The verified result of an inbox's updates, so that a new one does not replay them all.
CREATE TABLE relay.inboxes (
  inbox_id text PRIMARY KEY,
  history bytea NOT NULL
);

-- The wallets and passkeys that each inbox has now, and the update that linked them.
CREATE TABLE relay.identifiers (
  inbox_id text NOT NULL,
  identifier text NOT NULL,
  sequence_id bigint NOT NULL,
  PRIMARY KEY (inbox_id, identifier)
);

CREATE INDEX ON relay.identifiers (identifier);
