-- CreateEnum
CREATE TYPE "Cancellation" AS ENUM ('TURNED_DOWN', 'WITHDRAWN');

-- AlterTable
ALTER TABLE "Operation" ADD COLUMN     "cancellation" "Cancellation";

-- CreateTable
CREATE TABLE "GroupActivity" (
    "groupId" TEXT NOT NULL,
    "slot" INTEGER NOT NULL,
    "hour" TIMESTAMPTZ(3) NOT NULL,
    "messages" INTEGER NOT NULL,

    CONSTRAINT "GroupActivity_pkey" PRIMARY KEY ("groupId","slot")
);

-- CreateTable
CREATE TABLE "Nickname" (
    "communityId" TEXT NOT NULL,
    "inboxId" TEXT NOT NULL,
    "nickname" TEXT NOT NULL,

    CONSTRAINT "Nickname_pkey" PRIMARY KEY ("communityId","inboxId")
);

-- Once for each batch of messages. A group's lock is held while they are stored, so nobody waits for these rows.
CREATE FUNCTION count_messages() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO "GroupActivity" AS a ("groupId", slot, hour, messages)
  SELECT "groupId", number % 768, to_timestamp(number * 3600), count(*)
  FROM (
    SELECT "groupId", floor(date_part('epoch', "sentAt") / 3600)::bigint AS number FROM stored
    WHERE kind NOT IN ('leave-request', 'delete', 'read-receipt', 'signal')
      -- Less than one turn of the ring, so that no two of these hours share a slot.
      AND "sentAt" BETWEEN now() - interval '744 hours' AND now() + interval '12 hours'
      AND (SELECT "dmId" IS NULL FROM "Group" WHERE id = "groupId")
  ) AS written
  GROUP BY "groupId", number
  ON CONFLICT ("groupId", slot) DO UPDATE
  SET hour = excluded.hour, messages = excluded.messages + CASE WHEN a.hour = excluded.hour THEN a.messages ELSE 0 END;
  RETURN NULL;
END $$;

CREATE TRIGGER count_messages AFTER INSERT ON "Message" REFERENCING NEW TABLE AS stored
FOR EACH STATEMENT EXECUTE FUNCTION count_messages();

INSERT INTO "GroupActivity" ("groupId", slot, hour, messages)
SELECT "groupId", number % 768, to_timestamp(number * 3600), count(*)
FROM (
  SELECT "groupId", floor(date_part('epoch', "sentAt") / 3600)::bigint AS number
  FROM "Message" JOIN "Group" g ON g.id = "groupId" AND "dmId" IS NULL
  WHERE kind NOT IN ('leave-request', 'delete', 'read-receipt', 'signal')
    AND "sentAt" BETWEEN now() - interval '744 hours' AND now() + interval '12 hours'
) AS written
GROUP BY "groupId", number;
