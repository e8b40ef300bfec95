-- DMs that were stored before there were threads.
UPDATE "Group" g SET "lastUsedAt" = (SELECT max("sentAt") FROM "Message" WHERE "groupId" = g.id) WHERE g."dmId" IS NOT NULL;

INSERT INTO "Thread" (id, "communityId", "botId", "dmId", "peerInboxId", "activeAt", "lastWrittenAt")
SELECT gen_random_uuid(), b."communityId", b.id, g."dmId",
  CASE WHEN split_part(g."dmId", ':', 2) = b."inboxId" THEN split_part(g."dmId", ':', 3) ELSE split_part(g."dmId", ':', 2) END,
  coalesce(max(g."lastUsedAt"), min(g."createdAt")), max(g."lastUsedAt")
FROM "Group" g
JOIN "Lane" l ON l."groupId" = g.id AND l.status <> 'INVITED'
JOIN "Installation" i ON i.id = l."installationId"
JOIN "Bot" b ON b.id = i."botId"
WHERE g."dmId" IS NOT NULL
GROUP BY b.id, g."dmId"
ON CONFLICT DO NOTHING;
