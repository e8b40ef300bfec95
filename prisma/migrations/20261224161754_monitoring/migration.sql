-- CreateEnum
CREATE TYPE "LapseCause" AS ENUM ('NO_WORKER', 'QUEUE_DOWN', 'NETWORK_DOWN', 'CUTOVER_ANNOUNCED', 'CUTOVER', 'BOT_PAUSED', 'BOT_FORKED', 'BOT_REMOVED', 'BOT_STUCK', 'RIGHTS_LOST');

-- AlterTable
ALTER TABLE "Deployment" ADD COLUMN     "cutoverAt" TIMESTAMPTZ(3);

-- AlterTable
ALTER TABLE "Heartbeat" ADD COLUMN     "queueUp" BOOLEAN NOT NULL DEFAULT true;

-- CreateTable
CREATE TABLE "Lapse" (
    "id" TEXT NOT NULL,
    "communityId" TEXT NOT NULL,
    "groupId" TEXT,
    "cause" "LapseCause" NOT NULL,
    "explanation" TEXT NOT NULL,
    "lostRights" TEXT[],
    "dismissed" BOOLEAN NOT NULL DEFAULT false,
    "since" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Lapse_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Outage" (
    "cause" "LapseCause" NOT NULL,
    "since" TIMESTAMPTZ(3) NOT NULL,
    "declared" BOOLEAN NOT NULL DEFAULT false,
    "goneSince" TIMESTAMPTZ(3),

    CONSTRAINT "Outage_pkey" PRIMARY KEY ("cause")
);

-- CreateTable
CREATE TABLE "ProtectionCheck" (
    "id" BIGSERIAL NOT NULL,
    "groupId" TEXT NOT NULL,
    "lostRights" TEXT[] DEFAULT ARRAY[]::TEXT[],
    "at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "ProtectionCheck_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "FailedJob" (
    "id" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "communityId" TEXT NOT NULL,
    "groupId" TEXT,
    "botId" TEXT,
    "error" TEXT NOT NULL,
    "failures" INTEGER NOT NULL,
    "firstFailedAt" TIMESTAMPTZ(3) NOT NULL,
    "lastFailedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "FailedJob_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Tally" (
    "id" BIGSERIAL NOT NULL,
    "name" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "outcome" TEXT NOT NULL,
    "count" BIGINT NOT NULL DEFAULT 1,

    CONSTRAINT "Tally_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "Lapse_groupId_key" ON "Lapse"("groupId");

-- CreateIndex
CREATE INDEX "Lapse_communityId_id_idx" ON "Lapse"("communityId", "id");

-- CreateIndex
CREATE INDEX "Lapse_cause_communityId_idx" ON "Lapse"("cause", "communityId");

-- CreateIndex
CREATE INDEX "ProtectionCheck_groupId_idx" ON "ProtectionCheck"("groupId");

-- CreateIndex
CREATE INDEX "FailedJob_communityId_id_idx" ON "FailedJob"("communityId", "id");

-- CreateIndex
CREATE UNIQUE INDEX "FailedJob_kind_subject_key" ON "FailedJob"("kind", "subject");

-- Whatever stops a group's bot, or puts another in its place, has the group's protection checked.
CREATE FUNCTION check_protection() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    IF TG_TABLE_NAME = 'Group' THEN
        INSERT INTO "ProtectionCheck" ("groupId") VALUES (NEW.id);
    ELSE
        INSERT INTO "ProtectionCheck" ("groupId") VALUES (NEW."groupId");
    END IF;
    RETURN NULL;
END
$$;

CREATE TRIGGER check_protection AFTER UPDATE OF status ON "Lane" FOR EACH ROW
WHEN (OLD.status <> NEW.status AND NOT (OLD.status = 'INVITED' AND NEW.status = 'ACTIVE'))
EXECUTE FUNCTION check_protection();

CREATE TRIGGER check_protection AFTER UPDATE OF "actingLaneId" ON "Group" FOR EACH ROW
WHEN (OLD."actingLaneId" <> NEW."actingLaneId" AND NEW."dmId" IS NULL) EXECUTE FUNCTION check_protection();

INSERT INTO "ProtectionCheck" ("groupId") SELECT DISTINCT "groupId" FROM "Lane" WHERE status IN ('PAUSED', 'FORKED');

CREATE FUNCTION tally_operation() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    IF TG_OP = 'INSERT' OR OLD.status IN ('AWAITING_APPROVAL', 'PENDING', 'RUNNING') THEN
        INSERT INTO "Tally" (name, kind, outcome) VALUES ('operations', NEW.kind, NEW.status);
    END IF;
    RETURN NULL;
END
$$;

CREATE TRIGGER tally AFTER INSERT OR UPDATE OF status ON "Operation" FOR EACH ROW
WHEN (NEW.status IN ('SUCCEEDED', 'PARTLY_SUCCEEDED', 'FAILED', 'CANCELLED')) EXECUTE FUNCTION tally_operation();

CREATE FUNCTION tally_fork() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    IF TG_OP = 'INSERT' OR OLD."stoppedAt" IS NULL THEN
        INSERT INTO "Tally" (name, kind, outcome) VALUES ('forks', NEW.evidence, '');
    END IF;
    RETURN NULL;
END
$$;

CREATE TRIGGER tally AFTER INSERT OR UPDATE OF "stoppedAt" ON "Fork" FOR EACH ROW
WHEN (NEW."stoppedAt" IS NOT NULL) EXECUTE FUNCTION tally_fork();
