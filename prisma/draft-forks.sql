-- Groups from before there was a commit log start reading theirs.
INSERT INTO "CommitLog" ("groupId", "dueAt") SELECT id, now() FROM "Group" WHERE "dmId" IS NULL AND standing <> 'UNTRUSTED';
