-- CreateEnum
CREATE TYPE "CaseSource" AS ENUM ('RULE', 'REPORT', 'APPEAL');

-- CreateEnum
CREATE TYPE "CaseStatus" AS ENUM ('OPEN', 'ESCALATED', 'RESOLVED');

-- CreateEnum
CREATE TYPE "CaseOutcome" AS ENUM ('NO_ACTION', 'DELETE', 'WARN', 'STRIKE', 'MUTE', 'REMOVE', 'BAN', 'LIFT');

-- CreateEnum
CREATE TYPE "CaseEventKind" AS ENUM ('NOTED', 'ESCALATED', 'RESOLVED');

-- CreateEnum
CREATE TYPE "CommitOutcome" AS ENUM ('JOINED', 'APPLIED', 'OWN', 'REFUSED');

-- CreateEnum
CREATE TYPE "CommitLogStatus" AS ENUM ('PENDING', 'PUBLISHING', 'READING', 'FOREIGN_KEY', 'BROKEN', 'UNSUPPORTED');

-- CreateEnum
CREATE TYPE "ForkEvidence" AS ENUM ('TRAFFIC', 'WITNESS', 'COMMIT_LOG', 'OWN_COMMIT');

-- CreateEnum
CREATE TYPE "ForkOutcome" AS ENUM ('REREAD', 'READDED', 'FALSE_ALARM', 'DISMISSED', 'REPLACED');

-- CreateEnum
CREATE TYPE "StoredIntegrity" AS ENUM ('UNCHECKED', 'PENDING', 'LINKED', 'CONFLICT');

-- CreateEnum
CREATE TYPE "ConflictKind" AS ENUM ('EQUIVOCATION', 'FAR_FUTURE', 'INVENTED_PARENT', 'BAD_HEADER', 'DROPPED_HEADER', 'FORGED_FORWARD');

-- CreateEnum
CREATE TYPE "GapCause" AS ENUM ('DELETED', 'EXPIRED', 'BEFORE_JOIN', 'NOT_HELD', 'UNREADABLE', 'UNSENT', 'INVENTED', 'UNANSWERED');

-- CreateEnum
CREATE TYPE "IntegritySignalKind" AS ENUM ('DIGEST', 'REQUEST', 'ANSWER');

-- CreateEnum
CREATE TYPE "RepairEventKind" AS ENUM ('SERVED', 'REFUSED', 'ASKED', 'TURNED_AWAY');

-- CreateEnum
CREATE TYPE "JoinStatus" AS ENUM ('WAITING', 'ADDING', 'JOINED', 'DECLINED', 'FAILED');

-- CreateEnum
CREATE TYPE "RosterLineKind" AS ENUM ('RENAMED', 'JOINED', 'PROMOTED', 'STEPPED_DOWN', 'LEFT');

-- CreateEnum
CREATE TYPE "RosterMailKind" AS ENUM ('SIGNAL', 'RIDER', 'LEAVE', 'REJOIN');

-- CreateEnum
CREATE TYPE "RosterHoldReason" AS ENUM ('LEFT', 'REMOVED', 'CONTESTED', 'UNREACHABLE', 'JUST_ADDED');

-- CreateEnum
CREATE TYPE "RuleMode" AS ENUM ('OFF', 'OBSERVE', 'ENFORCE');

-- CreateEnum
CREATE TYPE "RuleAction" AS ENUM ('FLAG', 'DELETE', 'WARN', 'STRIKE', 'MUTE', 'REMOVE', 'BAN', 'LOCKDOWN');

-- CreateEnum
CREATE TYPE "SanctionKind" AS ENUM ('DELETE', 'WARN', 'STRIKE', 'MUTE', 'REMOVE', 'BAN', 'LOCKDOWN');

-- CreateEnum
CREATE TYPE "SanctionEnd" AS ENUM ('EXPIRED', 'UNDONE', 'REPLACED');

-- CreateEnum
CREATE TYPE "DeletionStatus" AS ENUM ('QUEUED', 'SENDING', 'DONE', 'CANCELLED', 'FAILED');

-- CreateEnum
CREATE TYPE "LetterPurpose" AS ENUM ('REPLY', 'NOTICE', 'ANSWER', 'SIGNAL');

-- CreateEnum
CREATE TYPE "DeliveryStatus" AS ENUM ('PENDING', 'DELIVERED', 'FAILED');

-- AlterEnum
ALTER TYPE "ActorKind" ADD VALUE 'RULE';

-- AlterEnum
-- This migration adds more than one value to an enum.
-- With PostgreSQL versions 11 and earlier, this is not possible
-- in a single migration. This can be worked around by creating
-- multiple migrations, each migration adding only one value to
-- the enum.


ALTER TYPE "OperationKind" ADD VALUE 'MEND_FORK';
ALTER TYPE "OperationKind" ADD VALUE 'SHARE_LOG_KEY';
ALTER TYPE "OperationKind" ADD VALUE 'FOLLOW_ROSTER';
ALTER TYPE "OperationKind" ADD VALUE 'BAN_MEMBERS';
ALTER TYPE "OperationKind" ADD VALUE 'UNBAN_MEMBER';
ALTER TYPE "OperationKind" ADD VALUE 'REMOVE_SANCTIONED';
ALTER TYPE "OperationKind" ADD VALUE 'ADD_BACK';
ALTER TYPE "OperationKind" ADD VALUE 'LOCK_DOWN';
ALTER TYPE "OperationKind" ADD VALUE 'LIFT_LOCKDOWN';

-- AlterEnum
ALTER TYPE "OperatorRole" ADD VALUE 'REVIEWER';

-- AlterTable
ALTER TABLE "ApiKey" ADD COLUMN     "expiresAt" TIMESTAMPTZ(3),
ADD COLUMN     "groupIds" TEXT[] DEFAULT ARRAY[]::TEXT[],
ADD COLUMN     "lastUsedAt" TIMESTAMPTZ(3),
ADD COLUMN     "makerKeyIds" TEXT[] DEFAULT ARRAY[]::TEXT[],
ADD COLUMN     "scopes" TEXT[] DEFAULT ARRAY[]::TEXT[];

-- AlterTable
ALTER TABLE "Community" ADD COLUMN     "retentionChangedAt" TIMESTAMPTZ(3);

-- AlterTable
ALTER TABLE "Grant" ADD COLUMN     "groupIds" TEXT[] DEFAULT ARRAY[]::TEXT[];

-- AlterTable
ALTER TABLE "Group" ADD COLUMN     "afterLockdown" JSONB NOT NULL DEFAULT '[]',
ADD COLUMN     "lastUsedAt" TIMESTAMPTZ(3),
ADD COLUMN     "lockedDown" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "signers" TEXT[] DEFAULT ARRAY[]::TEXT[],
ADD COLUMN     "witnessed" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "IdempotencyKey" ADD COLUMN     "answer" BYTEA;

-- AlterTable
ALTER TABLE "Lane" ADD COLUMN     "announcedAt" TIMESTAMPTZ(3),
ADD COLUMN     "announcedDays" INTEGER,
ADD COLUMN     "readAt" TIMESTAMPTZ(3),
ADD COLUMN     "remindAt" TIMESTAMPTZ(3);

-- AlterTable
ALTER TABLE "Member" ADD COLUMN     "addedBy" TEXT,
ADD COLUMN     "joinedEpoch" INTEGER NOT NULL DEFAULT 0;

-- AlterTable
ALTER TABLE "Message" ADD COLUMN     "conflict" "ConflictKind",
ADD COLUMN     "deletedAt" TIMESTAMPTZ(3),
ADD COLUMN     "deletedBy" TEXT,
ADD COLUMN     "integrity" "StoredIntegrity" NOT NULL DEFAULT 'UNCHECKED',
ADD COLUMN     "recovered" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "waitingSince" TIMESTAMPTZ(3),
ADD COLUMN     "witnessed" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "OperatorInvite" ADD COLUMN     "groupIds" TEXT[] DEFAULT ARRAY[]::TEXT[],
ADD COLUMN     "makerKeyId" TEXT,
ADD COLUMN     "name" TEXT NOT NULL DEFAULT '',
ADD COLUMN     "revokedAt" TIMESTAMPTZ(3);

-- AlterTable
ALTER TABLE "Session" ADD COLUMN     "secondStepPassed" BOOLEAN NOT NULL DEFAULT false;

-- CreateTable
CREATE TABLE "Case" (
    "id" TEXT NOT NULL,
    "communityId" TEXT NOT NULL,
    "groupId" TEXT,
    "source" "CaseSource" NOT NULL,
    "observed" BOOLEAN NOT NULL,
    "subjectInboxId" TEXT NOT NULL,
    "status" "CaseStatus" NOT NULL DEFAULT 'OPEN',
    "gatherKey" TEXT,
    "title" TEXT NOT NULL,
    "flagCount" INTEGER NOT NULL,
    "claimedById" TEXT,
    "claimedByName" TEXT,
    "claimedUntil" TIMESTAMPTZ(3),
    "outcome" "CaseOutcome",
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "resolvedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Case_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "CaseFlag" (
    "id" TEXT NOT NULL,
    "caseId" TEXT NOT NULL,
    "trigger" TEXT NOT NULL,
    "ruleId" TEXT,
    "reporterInboxId" TEXT,
    "botId" TEXT,
    "messageRowId" BIGINT,
    "statementRowId" BIGINT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "CaseFlag_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "CaseEvent" (
    "id" TEXT NOT NULL,
    "caseId" TEXT NOT NULL,
    "kind" "CaseEventKind" NOT NULL,
    "actorKind" "ActorKind" NOT NULL,
    "actorId" TEXT NOT NULL,
    "actorName" TEXT NOT NULL,
    "note" BYTEA,
    "at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "CaseEvent_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ChatCommand" (
    "id" BIGSERIAL NOT NULL,
    "communityId" TEXT NOT NULL,
    "groupId" TEXT NOT NULL,
    "botId" TEXT NOT NULL,
    "messageId" TEXT NOT NULL,
    "senderInboxId" TEXT NOT NULL,
    "request" BYTEA,
    "pending" BOOLEAN NOT NULL DEFAULT true,
    "wrongCode" BOOLEAN NOT NULL DEFAULT false,
    "failures" INTEGER NOT NULL DEFAULT 0,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "ChatCommand_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "LinkedInbox" (
    "id" TEXT NOT NULL,
    "communityId" TEXT NOT NULL,
    "operatorId" TEXT NOT NULL,
    "inboxId" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "LinkedInbox_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "LinkCode" (
    "communityId" TEXT NOT NULL,
    "operatorId" TEXT NOT NULL,
    "digest" TEXT NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "LinkCode_pkey" PRIMARY KEY ("communityId","operatorId")
);

-- CreateTable
CREATE TABLE "CommitRecord" (
    "laneId" TEXT NOT NULL,
    "sequence" BIGINT NOT NULL,
    "outcome" "CommitOutcome" NOT NULL,
    "before" TEXT NOT NULL,
    "epoch" TEXT NOT NULL,
    "authenticator" TEXT NOT NULL,
    "readAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "CommitRecord_pkey" PRIMARY KEY ("laneId","sequence")
);

-- CreateTable
CREATE TABLE "CommitLog" (
    "groupId" TEXT NOT NULL,
    "status" "CommitLogStatus" NOT NULL DEFAULT 'PENDING',
    "cursor" TEXT NOT NULL DEFAULT '0',
    "key" TEXT,
    "headSequence" TEXT,
    "headEpoch" TEXT,
    "headAuthenticator" TEXT,
    "keyShared" BOOLEAN NOT NULL DEFAULT false,
    "dueAt" TIMESTAMPTZ(3),

    CONSTRAINT "CommitLog_pkey" PRIMARY KEY ("groupId")
);

-- CreateTable
CREATE TABLE "Fork" (
    "id" TEXT NOT NULL,
    "laneId" TEXT NOT NULL,
    "openLaneId" TEXT,
    "evidence" "ForkEvidence" NOT NULL,
    "witness" TEXT,
    "claimedEpoch" TEXT,
    "claimedAuthenticator" TEXT,
    "weight" INTEGER NOT NULL DEFAULT 0,
    "searchedTo" TEXT,
    "noticedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "stoppedAt" TIMESTAMPTZ(3),
    "askedAt" TIMESTAMPTZ(3),
    "endedAt" TIMESTAMPTZ(3),
    "outcome" "ForkOutcome",
    "dueAt" TIMESTAMPTZ(3),

    CONSTRAINT "Fork_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "MendRequest" (
    "id" TEXT NOT NULL,
    "groupId" TEXT NOT NULL,
    "inboxId" TEXT NOT NULL,
    "installationId" TEXT NOT NULL,
    "taken" BOOLEAN NOT NULL DEFAULT false,
    "receivedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "MendRequest_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "IntegrityRecord" (
    "id" BIGSERIAL NOT NULL,
    "groupId" TEXT NOT NULL,
    "hash" TEXT NOT NULL,
    "author" TEXT NOT NULL,
    "inboxId" TEXT NOT NULL,
    "period" INTEGER NOT NULL,
    "seq" INTEGER NOT NULL,
    "epoch" INTEGER NOT NULL,
    "bodyDigest" TEXT NOT NULL,
    "signed" BYTEA NOT NULL,
    "missing" TEXT[],
    "cited" BOOLEAN NOT NULL DEFAULT false,
    "flaw" "ConflictKind",
    "read" BOOLEAN NOT NULL DEFAULT false,
    "messageRowId" BIGINT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "IntegrityRecord_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Conflict" (
    "id" TEXT NOT NULL,
    "groupId" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "kind" "ConflictKind" NOT NULL,
    "inboxId" TEXT NOT NULL,
    "evidence" TEXT[],
    "messageRowId" BIGINT,
    "foundAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "dismissedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Conflict_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Gap" (
    "id" BIGSERIAL NOT NULL,
    "groupId" TEXT NOT NULL,
    "hash" TEXT NOT NULL,
    "author" TEXT,
    "period" INTEGER,
    "seq" INTEGER,
    "namedBy" TEXT NOT NULL,
    "sequence" BIGINT NOT NULL,
    "sentAt" TIMESTAMPTZ(3) NOT NULL,
    "leap" BOOLEAN NOT NULL DEFAULT false,
    "noticedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "rungMs" INTEGER NOT NULL DEFAULT 0,
    "dueAt" TIMESTAMPTZ(3),
    "asked" TEXT[],
    "denied" TEXT[],
    "cause" "GapCause",

    CONSTRAINT "Gap_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Witness" (
    "id" TEXT NOT NULL,
    "groupId" TEXT NOT NULL,
    "inboxId" TEXT NOT NULL,
    "fellow" BOOLEAN NOT NULL,
    "sinceSequence" BIGINT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "dueAt" TIMESTAMPTZ(3) NOT NULL,
    "toldAt" TIMESTAMPTZ(3),
    "toldUpTo" BIGINT NOT NULL DEFAULT 0,
    "streak" INTEGER NOT NULL DEFAULT 0,
    "rewoundAt" TIMESTAMPTZ(3),
    "heardAt" TIMESTAMPTZ(3),
    "heardUpTo" BIGINT NOT NULL DEFAULT 0,
    "missesDigest" BOOLEAN NOT NULL DEFAULT false,
    "awaitedSince" TIMESTAMPTZ(3),
    "epoch" TEXT,
    "epochAuthenticator" TEXT,
    "differsSince" TIMESTAMPTZ(3),
    "digest" BYTEA,

    CONSTRAINT "Witness_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Sighting" (
    "id" BIGSERIAL NOT NULL,
    "groupId" TEXT NOT NULL,
    "hash" TEXT NOT NULL,
    "sequence" BIGINT NOT NULL,
    "epoch" INTEGER NOT NULL,
    "sentAt" TIMESTAMPTZ(3) NOT NULL,
    "messageRowId" BIGINT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Sighting_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Ciphertext" (
    "messageRowId" BIGINT NOT NULL,
    "hash" TEXT NOT NULL,
    "data" BYTEA NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Ciphertext_pkey" PRIMARY KEY ("messageRowId","hash")
);

-- CreateTable
CREATE TABLE "IntegritySignal" (
    "id" BIGSERIAL NOT NULL,
    "groupId" TEXT NOT NULL,
    "botId" TEXT NOT NULL,
    "sender" TEXT NOT NULL,
    "senderInstallation" TEXT NOT NULL,
    "kind" "IntegritySignalKind" NOT NULL,
    "body" BYTEA NOT NULL,

    CONSTRAINT "IntegritySignal_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "RepairEvent" (
    "id" BIGSERIAL NOT NULL,
    "groupId" TEXT NOT NULL,
    "peer" TEXT NOT NULL,
    "kind" "RepairEventKind" NOT NULL,
    "messages" INTEGER NOT NULL DEFAULT 0,
    "at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "until" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "RepairEvent_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "InviteCode" (
    "id" TEXT NOT NULL,
    "communityId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "code" BYTEA NOT NULL,
    "digest" TEXT NOT NULL,
    "groupIds" TEXT[],
    "fillTo" INTEGER NOT NULL,
    "needsApproval" BOOLEAN NOT NULL,
    "maxUses" INTEGER,
    "uses" INTEGER NOT NULL DEFAULT 0,
    "expiresAt" TIMESTAMPTZ(3),
    "revokedAt" TIMESTAMPTZ(3),
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "InviteCode_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "JoinRequest" (
    "id" TEXT NOT NULL,
    "communityId" TEXT NOT NULL,
    "inviteCodeId" TEXT NOT NULL,
    "inboxId" TEXT NOT NULL,
    "botId" TEXT NOT NULL,
    "status" "JoinStatus" NOT NULL,
    "groupId" TEXT,
    "operationId" TEXT,
    "passedGroups" TEXT[],
    "remark" TEXT,
    "actorKind" "ActorKind",
    "actorId" TEXT,
    "actorName" TEXT,
    "operatorId" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "JoinRequest_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Totp" (
    "operatorId" TEXT NOT NULL,
    "secret" BYTEA NOT NULL,
    "enabledAt" TIMESTAMPTZ(3),
    "lastStep" INTEGER NOT NULL DEFAULT 0,
    "backupCodes" TEXT[] DEFAULT ARRAY[]::TEXT[],
    "failures" INTEGER NOT NULL DEFAULT 0,
    "lockedUntil" TIMESTAMPTZ(3),

    CONSTRAINT "Totp_pkey" PRIMARY KEY ("operatorId")
);

-- CreateTable
CREATE TABLE "Roster" (
    "id" TEXT NOT NULL,
    "communityId" TEXT NOT NULL,
    "chatId" TEXT NOT NULL,
    "botId" TEXT NOT NULL,
    "name" TEXT NOT NULL DEFAULT '',
    "admins" TEXT[],
    "summary" JSONB NOT NULL,
    "updateCount" INTEGER NOT NULL DEFAULT 0,
    "storedBytes" INTEGER NOT NULL DEFAULT 0,
    "learnedFrom" TEXT,
    "adopted" BOOLEAN NOT NULL DEFAULT false,
    "archived" BOOLEAN NOT NULL DEFAULT false,
    "dueAt" TIMESTAMPTZ(3),
    "changedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Roster_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "RosterUpdate" (
    "rosterId" TEXT NOT NULL,
    "id" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "author" TEXT NOT NULL,
    "seq" INTEGER NOT NULL,
    "clock" INTEGER NOT NULL,
    "bytes" BYTEA NOT NULL,
    "signature" BYTEA NOT NULL,
    "verdicts" JSONB NOT NULL,
    "hasVoid" BOOLEAN NOT NULL,
    "sealedBy" INTEGER,
    "learnedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "RosterUpdate_pkey" PRIMARY KEY ("rosterId","id")
);

-- CreateTable
CREATE TABLE "RosterWaitingUpdate" (
    "rosterId" TEXT NOT NULL,
    "id" TEXT NOT NULL,
    "bytes" BYTEA NOT NULL,
    "signature" BYTEA NOT NULL,

    CONSTRAINT "RosterWaitingUpdate_pkey" PRIMARY KEY ("rosterId","id")
);

-- CreateTable
CREATE TABLE "RosterMember" (
    "rosterId" TEXT NOT NULL,
    "inboxId" TEXT NOT NULL,
    "isAdmin" BOOLEAN NOT NULL DEFAULT false,
    "joinedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "disputedAt" TIMESTAMPTZ(3),

    CONSTRAINT "RosterMember_pkey" PRIMARY KEY ("rosterId","inboxId")
);

-- CreateTable
CREATE TABLE "RosterLeaver" (
    "rosterId" TEXT NOT NULL,
    "inboxId" TEXT NOT NULL,

    CONSTRAINT "RosterLeaver_pkey" PRIMARY KEY ("rosterId","inboxId")
);

-- CreateTable
CREATE TABLE "RosterLine" (
    "id" BIGSERIAL NOT NULL,
    "rosterId" TEXT NOT NULL,
    "kind" "RosterLineKind" NOT NULL,
    "subject" TEXT NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "RosterLine_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "RosterPeer" (
    "rosterId" TEXT NOT NULL,
    "botId" TEXT NOT NULL,
    "inboxId" TEXT NOT NULL,
    "tips" JSONB NOT NULL DEFAULT '[]',
    "heardAt" TIMESTAMPTZ(3),
    "owesAnswer" BOOLEAN NOT NULL DEFAULT false,
    "allowedThrough" INTEGER,
    "sentThrough" INTEGER NOT NULL DEFAULT 0,
    "sentAt" TIMESTAMPTZ(3),
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "retryAt" TIMESTAMPTZ(3),

    CONSTRAINT "RosterPeer_pkey" PRIMARY KEY ("rosterId","botId","inboxId")
);

-- CreateTable
CREATE TABLE "RosterMail" (
    "id" TEXT NOT NULL,
    "communityId" TEXT NOT NULL,
    "botId" TEXT NOT NULL,
    "sender" TEXT NOT NULL,
    "kind" "RosterMailKind" NOT NULL,
    "body" BYTEA NOT NULL,

    CONSTRAINT "RosterMail_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "RosterRide" (
    "operationId" TEXT NOT NULL,
    "parcels" TEXT[],

    CONSTRAINT "RosterRide_pkey" PRIMARY KEY ("operationId")
);

-- CreateTable
CREATE TABLE "RosterAttachment" (
    "groupId" TEXT NOT NULL,
    "rosterId" TEXT NOT NULL,
    "visibleToMembers" BOOLEAN NOT NULL,
    "changedBy" TEXT,
    "waitingSince" TIMESTAMPTZ(3),
    "operationId" TEXT,
    "problem" TEXT,
    "dueAt" TIMESTAMPTZ(3),

    CONSTRAINT "RosterAttachment_pkey" PRIMARY KEY ("groupId")
);

-- CreateTable
CREATE TABLE "RosterHold" (
    "groupId" TEXT NOT NULL,
    "inboxId" TEXT NOT NULL,
    "reason" "RosterHoldReason" NOT NULL,
    "times" INTEGER NOT NULL DEFAULT 1,
    "until" TIMESTAMPTZ(3),

    CONSTRAINT "RosterHold_pkey" PRIMARY KEY ("groupId","inboxId","reason")
);

-- CreateTable
CREATE TABLE "Rule" (
    "id" TEXT NOT NULL,
    "communityId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "mode" "RuleMode" NOT NULL,
    "trigger" JSONB NOT NULL,
    "version" INTEGER NOT NULL DEFAULT 0,
    "actions" "RuleAction"[],
    "groupIds" TEXT[],
    "newMemberSeconds" INTEGER,
    "muteSeconds" INTEGER NOT NULL,
    "banSeconds" INTEGER,
    "lockdownSeconds" INTEGER NOT NULL,
    "reason" TEXT,
    "starterKey" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Rule_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "RuleHit" (
    "id" BIGSERIAL NOT NULL,
    "ruleId" TEXT NOT NULL,
    "groupId" TEXT NOT NULL,
    "inboxId" TEXT NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "observed" BOOLEAN NOT NULL,
    "answered" BOOLEAN NOT NULL,

    CONSTRAINT "RuleHit_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "MessageDigest" (
    "groupId" TEXT NOT NULL,
    "messageId" TEXT NOT NULL,
    "senderInboxId" TEXT NOT NULL,
    "digest" TEXT NOT NULL,
    "keepUntil" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "MessageDigest_pkey" PRIMARY KEY ("groupId","messageId","senderInboxId")
);

-- CreateTable
CREATE TABLE "Sanction" (
    "id" TEXT NOT NULL,
    "communityId" TEXT NOT NULL,
    "kind" "SanctionKind" NOT NULL,
    "member" TEXT,
    "inboxId" TEXT,
    "groupId" TEXT,
    "communityWide" BOOLEAN NOT NULL,
    "reason" TEXT NOT NULL,
    "startsAt" TIMESTAMPTZ(3) NOT NULL,
    "expiresAt" TIMESTAMPTZ(3),
    "mayDemote" BOOLEAN NOT NULL,
    "batchId" TEXT NOT NULL,
    "ruleId" TEXT,
    "caseId" TEXT,
    "strikeId" TEXT,
    "actorKind" "ActorKind" NOT NULL,
    "actorId" TEXT NOT NULL,
    "actorName" TEXT NOT NULL,
    "operatorId" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "end" "SanctionEnd",
    "endedAt" TIMESTAMPTZ(3),
    "undoneBy" TEXT,
    "replacedById" TEXT,

    CONSTRAINT "Sanction_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Deletion" (
    "id" BIGSERIAL NOT NULL,
    "groupId" TEXT NOT NULL,
    "targetId" BIGINT NOT NULL,
    "sanctionId" TEXT,
    "status" "DeletionStatus" NOT NULL DEFAULT 'QUEUED',
    "problem" TEXT,
    "laneId" TEXT,
    "epoch" TEXT,
    "messageId" TEXT,
    "digest" TEXT,
    "content" BYTEA,
    "data" BYTEA,
    "senderHmac" BYTEA,

    CONSTRAINT "Deletion_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Removal" (
    "operationId" TEXT NOT NULL,
    "inboxId" TEXT NOT NULL,
    "groupId" TEXT NOT NULL,
    "sanctionId" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "removedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Removal_pkey" PRIMARY KEY ("operationId","inboxId")
);

-- CreateTable
CREATE TABLE "Ladder" (
    "communityId" TEXT NOT NULL,
    "strikeSeconds" INTEGER NOT NULL,
    "steps" JSONB NOT NULL,

    CONSTRAINT "Ladder_pkey" PRIMARY KEY ("communityId")
);

-- CreateTable
CREATE TABLE "BanShare" (
    "id" TEXT NOT NULL,
    "communityId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "codeHash" TEXT NOT NULL,
    "revokedAt" TIMESTAMPTZ(3),
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "BanShare_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "BanFollow" (
    "id" TEXT NOT NULL,
    "communityId" TEXT NOT NULL,
    "sourceId" TEXT NOT NULL,
    "shareId" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "BanFollow_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "BanException" (
    "id" TEXT NOT NULL,
    "communityId" TEXT NOT NULL,
    "member" TEXT NOT NULL,
    "inboxId" TEXT,
    "reason" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "BanException_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Thread" (
    "id" TEXT NOT NULL,
    "communityId" TEXT NOT NULL,
    "botId" TEXT NOT NULL,
    "dmId" TEXT NOT NULL,
    "peerInboxId" TEXT NOT NULL,
    "activeAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "signalsOnly" BOOLEAN NOT NULL DEFAULT false,
    "lastWrittenAt" TIMESTAMPTZ(3),
    "unread" INTEGER NOT NULL DEFAULT 0,
    "blockedAt" TIMESTAMPTZ(3),
    "hourFrom" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "heard" INTEGER NOT NULL DEFAULT 0,
    "droppedMessages" INTEGER NOT NULL DEFAULT 0,

    CONSTRAINT "Thread_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Letter" (
    "id" TEXT NOT NULL,
    "position" BIGSERIAL NOT NULL,
    "botId" TEXT NOT NULL,
    "peerInboxId" TEXT NOT NULL,
    "purpose" "LetterPurpose" NOT NULL,
    "content" BYTEA,
    "actorKind" "ActorKind" NOT NULL,
    "actorId" TEXT NOT NULL,
    "actorName" TEXT NOT NULL,
    "postedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "dispatchedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Letter_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "PendingDeletion" (
    "groupId" TEXT NOT NULL,
    "messageId" TEXT NOT NULL,
    "deletedBy" TEXT NOT NULL,
    "bySuperAdmin" BOOLEAN NOT NULL,
    "deletedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "PendingDeletion_pkey" PRIMARY KEY ("groupId","messageId","deletedBy")
);

-- CreateTable
CREATE TABLE "Webhook" (
    "id" TEXT NOT NULL,
    "communityId" TEXT NOT NULL,
    "url" TEXT NOT NULL,
    "events" TEXT[],
    "includeText" BOOLEAN NOT NULL,
    "enabled" BOOLEAN NOT NULL DEFAULT true,
    "disabledBecause" TEXT,
    "secret" BYTEA NOT NULL,
    "previousSecret" BYTEA,
    "previousSecretUntil" TIMESTAMPTZ(3),
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Webhook_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "WebhookDelivery" (
    "id" TEXT NOT NULL,
    "position" BIGSERIAL NOT NULL,
    "webhookId" TEXT NOT NULL,
    "event" TEXT NOT NULL,
    "auditSequence" INTEGER,
    "operationId" TEXT,
    "status" "DeliveryStatus" NOT NULL DEFAULT 'PENDING',
    "dueAt" TIMESTAMPTZ(3) DEFAULT CURRENT_TIMESTAMP,
    "failures" INTEGER NOT NULL DEFAULT 0,
    "attempts" JSONB NOT NULL DEFAULT '[]',
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "WebhookDelivery_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "Case_communityId_status_id_idx" ON "Case"("communityId", "status", "id");

-- CreateIndex
CREATE INDEX "Case_communityId_subjectInboxId_id_idx" ON "Case"("communityId", "subjectInboxId", "id");

-- CreateIndex
CREATE INDEX "Case_groupId_id_idx" ON "Case"("groupId", "id");

-- CreateIndex
CREATE UNIQUE INDEX "Case_communityId_gatherKey_key" ON "Case"("communityId", "gatherKey");

-- CreateIndex
CREATE INDEX "CaseFlag_caseId_id_idx" ON "CaseFlag"("caseId", "id");

-- CreateIndex
CREATE INDEX "CaseFlag_messageRowId_idx" ON "CaseFlag"("messageRowId");

-- CreateIndex
CREATE INDEX "CaseFlag_statementRowId_idx" ON "CaseFlag"("statementRowId");

-- CreateIndex
CREATE INDEX "CaseFlag_reporterInboxId_createdAt_idx" ON "CaseFlag"("reporterInboxId", "createdAt");

-- CreateIndex
CREATE INDEX "CaseEvent_caseId_id_idx" ON "CaseEvent"("caseId", "id");

-- CreateIndex
CREATE INDEX "ChatCommand_pending_communityId_id_idx" ON "ChatCommand"("pending", "communityId", "id");

-- CreateIndex
CREATE INDEX "ChatCommand_communityId_senderInboxId_createdAt_idx" ON "ChatCommand"("communityId", "senderInboxId", "createdAt");

-- CreateIndex
CREATE INDEX "ChatCommand_createdAt_idx" ON "ChatCommand"("createdAt");

-- CreateIndex
CREATE INDEX "LinkedInbox_communityId_operatorId_id_idx" ON "LinkedInbox"("communityId", "operatorId", "id");

-- CreateIndex
CREATE UNIQUE INDEX "LinkedInbox_communityId_inboxId_key" ON "LinkedInbox"("communityId", "inboxId");

-- CreateIndex
CREATE UNIQUE INDEX "LinkCode_digest_key" ON "LinkCode"("digest");

-- CreateIndex
CREATE INDEX "CommitLog_dueAt_idx" ON "CommitLog"("dueAt");

-- CreateIndex
CREATE UNIQUE INDEX "Fork_openLaneId_key" ON "Fork"("openLaneId");

-- CreateIndex
CREATE INDEX "Fork_laneId_id_idx" ON "Fork"("laneId", "id");

-- CreateIndex
CREATE INDEX "Fork_dueAt_idx" ON "Fork"("dueAt");

-- CreateIndex
CREATE INDEX "MendRequest_groupId_receivedAt_idx" ON "MendRequest"("groupId", "receivedAt");

-- CreateIndex
CREATE INDEX "MendRequest_taken_idx" ON "MendRequest"("taken");

-- CreateIndex
CREATE INDEX "IntegrityRecord_groupId_author_period_seq_idx" ON "IntegrityRecord"("groupId", "author", "period", "seq");

-- CreateIndex
CREATE INDEX "IntegrityRecord_groupId_cited_id_idx" ON "IntegrityRecord"("groupId", "cited", "id");

-- CreateIndex
CREATE INDEX "IntegrityRecord_bodyDigest_idx" ON "IntegrityRecord"("bodyDigest");

-- CreateIndex
CREATE INDEX "IntegrityRecord_messageRowId_idx" ON "IntegrityRecord"("messageRowId");

-- CreateIndex
CREATE INDEX "IntegrityRecord_missing_idx" ON "IntegrityRecord" USING GIN ("missing");

-- CreateIndex
CREATE UNIQUE INDEX "IntegrityRecord_groupId_hash_key" ON "IntegrityRecord"("groupId", "hash");

-- CreateIndex
CREATE INDEX "Conflict_groupId_dismissedAt_id_idx" ON "Conflict"("groupId", "dismissedAt", "id");

-- CreateIndex
CREATE INDEX "Conflict_messageRowId_idx" ON "Conflict"("messageRowId");

-- CreateIndex
CREATE UNIQUE INDEX "Conflict_groupId_key_key" ON "Conflict"("groupId", "key");

-- CreateIndex
CREATE INDEX "Gap_groupId_id_idx" ON "Gap"("groupId", "id");

-- CreateIndex
CREATE INDEX "Gap_groupId_namedBy_noticedAt_idx" ON "Gap"("groupId", "namedBy", "noticedAt");

-- CreateIndex
CREATE INDEX "Gap_dueAt_idx" ON "Gap"("dueAt");

-- CreateIndex
CREATE INDEX "Gap_noticedAt_idx" ON "Gap"("noticedAt");

-- CreateIndex
CREATE UNIQUE INDEX "Gap_groupId_hash_key" ON "Gap"("groupId", "hash");

-- CreateIndex
CREATE INDEX "Witness_dueAt_idx" ON "Witness"("dueAt");

-- CreateIndex
CREATE UNIQUE INDEX "Witness_groupId_inboxId_key" ON "Witness"("groupId", "inboxId");

-- CreateIndex
CREATE INDEX "Sighting_groupId_id_idx" ON "Sighting"("groupId", "id");

-- CreateIndex
CREATE INDEX "Sighting_messageRowId_idx" ON "Sighting"("messageRowId");

-- CreateIndex
CREATE INDEX "Sighting_createdAt_idx" ON "Sighting"("createdAt");

-- CreateIndex
CREATE UNIQUE INDEX "Sighting_groupId_hash_key" ON "Sighting"("groupId", "hash");

-- CreateIndex
CREATE INDEX "Ciphertext_createdAt_idx" ON "Ciphertext"("createdAt");

-- CreateIndex
CREATE INDEX "IntegritySignal_groupId_id_idx" ON "IntegritySignal"("groupId", "id");

-- CreateIndex
CREATE INDEX "RepairEvent_groupId_until_idx" ON "RepairEvent"("groupId", "until");

-- CreateIndex
CREATE INDEX "RepairEvent_until_idx" ON "RepairEvent"("until");

-- CreateIndex
CREATE UNIQUE INDEX "InviteCode_digest_key" ON "InviteCode"("digest");

-- CreateIndex
CREATE INDEX "InviteCode_communityId_id_idx" ON "InviteCode"("communityId", "id");

-- CreateIndex
CREATE INDEX "JoinRequest_communityId_status_id_idx" ON "JoinRequest"("communityId", "status", "id");

-- CreateIndex
CREATE INDEX "JoinRequest_communityId_inboxId_idx" ON "JoinRequest"("communityId", "inboxId");

-- CreateIndex
CREATE INDEX "JoinRequest_inviteCodeId_id_idx" ON "JoinRequest"("inviteCodeId", "id");

-- CreateIndex
CREATE INDEX "JoinRequest_status_groupId_idx" ON "JoinRequest"("status", "groupId");

-- CreateIndex
CREATE INDEX "Roster_communityId_id_idx" ON "Roster"("communityId", "id");

-- CreateIndex
CREATE INDEX "Roster_dueAt_idx" ON "Roster"("dueAt");

-- CreateIndex
CREATE UNIQUE INDEX "Roster_communityId_chatId_key" ON "Roster"("communityId", "chatId");

-- CreateIndex
CREATE INDEX "RosterUpdate_rosterId_clock_idx" ON "RosterUpdate"("rosterId", "clock");

-- CreateIndex
CREATE INDEX "RosterUpdate_rosterId_author_seq_idx" ON "RosterUpdate"("rosterId", "author", "seq");

-- CreateIndex
CREATE INDEX "RosterUpdate_rosterId_hasVoid_position_idx" ON "RosterUpdate"("rosterId", "hasVoid", "position");

-- CreateIndex
CREATE UNIQUE INDEX "RosterUpdate_rosterId_position_key" ON "RosterUpdate"("rosterId", "position");

-- CreateIndex
CREATE INDEX "RosterMember_rosterId_isAdmin_inboxId_idx" ON "RosterMember"("rosterId", "isAdmin" DESC, "inboxId");

-- CreateIndex
CREATE INDEX "RosterMember_inboxId_idx" ON "RosterMember"("inboxId");

-- CreateIndex
CREATE INDEX "RosterLeaver_inboxId_idx" ON "RosterLeaver"("inboxId");

-- CreateIndex
CREATE INDEX "RosterLine_rosterId_id_idx" ON "RosterLine"("rosterId", "id");

-- CreateIndex
CREATE INDEX "RosterMail_communityId_id_idx" ON "RosterMail"("communityId", "id");

-- CreateIndex
CREATE INDEX "RosterAttachment_rosterId_groupId_idx" ON "RosterAttachment"("rosterId", "groupId");

-- CreateIndex
CREATE INDEX "RosterAttachment_dueAt_idx" ON "RosterAttachment"("dueAt");

-- CreateIndex
CREATE INDEX "RosterHold_inboxId_idx" ON "RosterHold"("inboxId");

-- CreateIndex
CREATE INDEX "Rule_communityId_id_idx" ON "Rule"("communityId", "id");

-- CreateIndex
CREATE UNIQUE INDEX "Rule_communityId_starterKey_key" ON "Rule"("communityId", "starterKey");

-- CreateIndex
CREATE INDEX "RuleHit_ruleId_at_idx" ON "RuleHit"("ruleId", "at");

-- CreateIndex
CREATE INDEX "RuleHit_at_idx" ON "RuleHit"("at");

-- CreateIndex
CREATE INDEX "MessageDigest_digest_idx" ON "MessageDigest"("digest");

-- CreateIndex
CREATE INDEX "MessageDigest_keepUntil_idx" ON "MessageDigest"("keepUntil");

-- CreateIndex
CREATE INDEX "Sanction_communityId_id_idx" ON "Sanction"("communityId", "id");

-- CreateIndex
CREATE INDEX "Sanction_communityId_kind_end_id_idx" ON "Sanction"("communityId", "kind", "end", "id");

-- CreateIndex
CREATE INDEX "Sanction_inboxId_idx" ON "Sanction"("inboxId");

-- CreateIndex
CREATE INDEX "Sanction_member_idx" ON "Sanction"("member");

-- CreateIndex
CREATE INDEX "Sanction_groupId_kind_id_idx" ON "Sanction"("groupId", "kind", "id");

-- CreateIndex
CREATE INDEX "Sanction_batchId_idx" ON "Sanction"("batchId");

-- CreateIndex
CREATE INDEX "Sanction_caseId_idx" ON "Sanction"("caseId");

-- CreateIndex
CREATE INDEX "Sanction_strikeId_idx" ON "Sanction"("strikeId");

-- CreateIndex
CREATE INDEX "Sanction_replacedById_idx" ON "Sanction"("replacedById");

-- CreateIndex
CREATE INDEX "Sanction_end_expiresAt_idx" ON "Sanction"("end", "expiresAt");

-- CreateIndex
CREATE INDEX "Deletion_status_groupId_id_idx" ON "Deletion"("status", "groupId", "id");

-- CreateIndex
CREATE INDEX "Deletion_targetId_idx" ON "Deletion"("targetId");

-- CreateIndex
CREATE INDEX "Deletion_sanctionId_idx" ON "Deletion"("sanctionId");

-- CreateIndex
CREATE INDEX "Deletion_digest_idx" ON "Deletion"("digest");

-- CreateIndex
CREATE INDEX "Removal_groupId_inboxId_idx" ON "Removal"("groupId", "inboxId");

-- CreateIndex
CREATE INDEX "Removal_sanctionId_idx" ON "Removal"("sanctionId");

-- CreateIndex
CREATE UNIQUE INDEX "BanShare_codeHash_key" ON "BanShare"("codeHash");

-- CreateIndex
CREATE INDEX "BanShare_communityId_id_idx" ON "BanShare"("communityId", "id");

-- CreateIndex
CREATE INDEX "BanFollow_sourceId_idx" ON "BanFollow"("sourceId");

-- CreateIndex
CREATE INDEX "BanFollow_shareId_idx" ON "BanFollow"("shareId");

-- CreateIndex
CREATE UNIQUE INDEX "BanFollow_communityId_sourceId_key" ON "BanFollow"("communityId", "sourceId");

-- CreateIndex
CREATE INDEX "BanException_communityId_id_idx" ON "BanException"("communityId", "id");

-- CreateIndex
CREATE UNIQUE INDEX "BanException_communityId_member_key" ON "BanException"("communityId", "member");

-- CreateIndex
CREATE INDEX "Thread_communityId_dmId_idx" ON "Thread"("communityId", "dmId");

-- CreateIndex
CREATE INDEX "Thread_botId_activeAt_id_idx" ON "Thread"("botId", "activeAt", "id");

-- CreateIndex
CREATE INDEX "Thread_communityId_activeAt_id_idx" ON "Thread"("communityId", "activeAt", "id");

-- CreateIndex
CREATE INDEX "Thread_botId_hourFrom_idx" ON "Thread"("botId", "hourFrom");

-- CreateIndex
CREATE UNIQUE INDEX "Thread_botId_dmId_key" ON "Thread"("botId", "dmId");

-- CreateIndex
CREATE INDEX "Letter_botId_peerInboxId_dispatchedAt_idx" ON "Letter"("botId", "peerInboxId", "dispatchedAt");

-- CreateIndex
CREATE INDEX "Letter_dispatchedAt_purpose_idx" ON "Letter"("dispatchedAt", "purpose");

-- CreateIndex
CREATE INDEX "PendingDeletion_deletedAt_idx" ON "PendingDeletion"("deletedAt");

-- CreateIndex
CREATE INDEX "Webhook_communityId_id_idx" ON "Webhook"("communityId", "id");

-- CreateIndex
CREATE INDEX "WebhookDelivery_webhookId_position_idx" ON "WebhookDelivery"("webhookId", "position");

-- CreateIndex
CREATE INDEX "WebhookDelivery_webhookId_status_position_idx" ON "WebhookDelivery"("webhookId", "status", "position");

-- CreateIndex
CREATE INDEX "WebhookDelivery_webhookId_dueAt_idx" ON "WebhookDelivery"("webhookId", "dueAt");

-- CreateIndex
CREATE INDEX "WebhookDelivery_createdAt_idx" ON "WebhookDelivery"("createdAt");

-- CreateIndex
CREATE UNIQUE INDEX "Account_providerId_accountId_key" ON "Account"("providerId", "accountId");

-- CreateIndex
CREATE INDEX "AuditEntry_subject_sequence_idx" ON "AuditEntry"("subject", "sequence");

-- CreateIndex
CREATE INDEX "Group_lockedDown_idx" ON "Group"("lockedDown");

-- CreateIndex
CREATE INDEX "Lane_remindAt_idx" ON "Lane"("remindAt");

-- CreateIndex
CREATE INDEX "Message_groupId_sentAt_id_idx" ON "Message"("groupId", "sentAt", "id");

-- CreateIndex
CREATE INDEX "Message_groupId_senderInboxId_sentAt_idx" ON "Message"("groupId", "senderInboxId", "sentAt");

-- CreateIndex
CREATE INDEX "Operation_kind_status_idx" ON "Operation"("kind", "status");

-- CreateIndex
CREATE INDEX "OperatorInvite_communityId_id_idx" ON "OperatorInvite"("communityId", "id");

-- AddForeignKey
ALTER TABLE "Case" ADD CONSTRAINT "Case_communityId_fkey" FOREIGN KEY ("communityId") REFERENCES "Community"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Case" ADD CONSTRAINT "Case_groupId_fkey" FOREIGN KEY ("groupId") REFERENCES "Group"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CaseFlag" ADD CONSTRAINT "CaseFlag_caseId_fkey" FOREIGN KEY ("caseId") REFERENCES "Case"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CaseFlag" ADD CONSTRAINT "CaseFlag_messageRowId_fkey" FOREIGN KEY ("messageRowId") REFERENCES "Message"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CaseFlag" ADD CONSTRAINT "CaseFlag_statementRowId_fkey" FOREIGN KEY ("statementRowId") REFERENCES "Message"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CaseEvent" ADD CONSTRAINT "CaseEvent_caseId_fkey" FOREIGN KEY ("caseId") REFERENCES "Case"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CommitRecord" ADD CONSTRAINT "CommitRecord_laneId_fkey" FOREIGN KEY ("laneId") REFERENCES "Lane"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CommitLog" ADD CONSTRAINT "CommitLog_groupId_fkey" FOREIGN KEY ("groupId") REFERENCES "Group"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Fork" ADD CONSTRAINT "Fork_laneId_fkey" FOREIGN KEY ("laneId") REFERENCES "Lane"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "IntegrityRecord" ADD CONSTRAINT "IntegrityRecord_groupId_fkey" FOREIGN KEY ("groupId") REFERENCES "Group"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "IntegrityRecord" ADD CONSTRAINT "IntegrityRecord_messageRowId_fkey" FOREIGN KEY ("messageRowId") REFERENCES "Message"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Conflict" ADD CONSTRAINT "Conflict_groupId_fkey" FOREIGN KEY ("groupId") REFERENCES "Group"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Conflict" ADD CONSTRAINT "Conflict_messageRowId_fkey" FOREIGN KEY ("messageRowId") REFERENCES "Message"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Gap" ADD CONSTRAINT "Gap_groupId_fkey" FOREIGN KEY ("groupId") REFERENCES "Group"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Witness" ADD CONSTRAINT "Witness_groupId_fkey" FOREIGN KEY ("groupId") REFERENCES "Group"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Sighting" ADD CONSTRAINT "Sighting_groupId_fkey" FOREIGN KEY ("groupId") REFERENCES "Group"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Sighting" ADD CONSTRAINT "Sighting_messageRowId_fkey" FOREIGN KEY ("messageRowId") REFERENCES "Message"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Ciphertext" ADD CONSTRAINT "Ciphertext_messageRowId_fkey" FOREIGN KEY ("messageRowId") REFERENCES "Message"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "IntegritySignal" ADD CONSTRAINT "IntegritySignal_groupId_fkey" FOREIGN KEY ("groupId") REFERENCES "Group"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "RepairEvent" ADD CONSTRAINT "RepairEvent_groupId_fkey" FOREIGN KEY ("groupId") REFERENCES "Group"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "InviteCode" ADD CONSTRAINT "InviteCode_communityId_fkey" FOREIGN KEY ("communityId") REFERENCES "Community"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "JoinRequest" ADD CONSTRAINT "JoinRequest_inviteCodeId_fkey" FOREIGN KEY ("inviteCodeId") REFERENCES "InviteCode"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Totp" ADD CONSTRAINT "Totp_operatorId_fkey" FOREIGN KEY ("operatorId") REFERENCES "Operator"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Roster" ADD CONSTRAINT "Roster_botId_fkey" FOREIGN KEY ("botId") REFERENCES "Bot"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "RosterUpdate" ADD CONSTRAINT "RosterUpdate_rosterId_fkey" FOREIGN KEY ("rosterId") REFERENCES "Roster"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "RosterWaitingUpdate" ADD CONSTRAINT "RosterWaitingUpdate_rosterId_fkey" FOREIGN KEY ("rosterId") REFERENCES "Roster"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "RosterMember" ADD CONSTRAINT "RosterMember_rosterId_fkey" FOREIGN KEY ("rosterId") REFERENCES "Roster"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "RosterLeaver" ADD CONSTRAINT "RosterLeaver_rosterId_fkey" FOREIGN KEY ("rosterId") REFERENCES "Roster"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "RosterLine" ADD CONSTRAINT "RosterLine_rosterId_fkey" FOREIGN KEY ("rosterId") REFERENCES "Roster"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "RosterPeer" ADD CONSTRAINT "RosterPeer_rosterId_fkey" FOREIGN KEY ("rosterId") REFERENCES "Roster"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "RosterRide" ADD CONSTRAINT "RosterRide_operationId_fkey" FOREIGN KEY ("operationId") REFERENCES "Operation"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "RosterAttachment" ADD CONSTRAINT "RosterAttachment_groupId_fkey" FOREIGN KEY ("groupId") REFERENCES "Group"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "RosterAttachment" ADD CONSTRAINT "RosterAttachment_rosterId_fkey" FOREIGN KEY ("rosterId") REFERENCES "Roster"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "RosterHold" ADD CONSTRAINT "RosterHold_groupId_fkey" FOREIGN KEY ("groupId") REFERENCES "RosterAttachment"("groupId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Rule" ADD CONSTRAINT "Rule_communityId_fkey" FOREIGN KEY ("communityId") REFERENCES "Community"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "RuleHit" ADD CONSTRAINT "RuleHit_ruleId_fkey" FOREIGN KEY ("ruleId") REFERENCES "Rule"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "RuleHit" ADD CONSTRAINT "RuleHit_groupId_fkey" FOREIGN KEY ("groupId") REFERENCES "Group"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "MessageDigest" ADD CONSTRAINT "MessageDigest_groupId_messageId_senderInboxId_fkey" FOREIGN KEY ("groupId", "messageId", "senderInboxId") REFERENCES "Message"("groupId", "messageId", "senderInboxId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Sanction" ADD CONSTRAINT "Sanction_communityId_fkey" FOREIGN KEY ("communityId") REFERENCES "Community"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Deletion" ADD CONSTRAINT "Deletion_targetId_fkey" FOREIGN KEY ("targetId") REFERENCES "Message"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Deletion" ADD CONSTRAINT "Deletion_sanctionId_fkey" FOREIGN KEY ("sanctionId") REFERENCES "Sanction"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Removal" ADD CONSTRAINT "Removal_operationId_fkey" FOREIGN KEY ("operationId") REFERENCES "Operation"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Removal" ADD CONSTRAINT "Removal_sanctionId_fkey" FOREIGN KEY ("sanctionId") REFERENCES "Sanction"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Ladder" ADD CONSTRAINT "Ladder_communityId_fkey" FOREIGN KEY ("communityId") REFERENCES "Community"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "BanShare" ADD CONSTRAINT "BanShare_communityId_fkey" FOREIGN KEY ("communityId") REFERENCES "Community"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "BanFollow" ADD CONSTRAINT "BanFollow_communityId_fkey" FOREIGN KEY ("communityId") REFERENCES "Community"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "BanFollow" ADD CONSTRAINT "BanFollow_shareId_fkey" FOREIGN KEY ("shareId") REFERENCES "BanShare"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "BanException" ADD CONSTRAINT "BanException_communityId_fkey" FOREIGN KEY ("communityId") REFERENCES "Community"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Thread" ADD CONSTRAINT "Thread_botId_fkey" FOREIGN KEY ("botId") REFERENCES "Bot"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "WebhookDelivery" ADD CONSTRAINT "WebhookDelivery_webhookId_fkey" FOREIGN KEY ("webhookId") REFERENCES "Webhook"("id") ON DELETE CASCADE ON UPDATE CASCADE;
-- Subscriptions. A notification names a row and says nothing of it, and is sent only if its transaction commits.
CREATE FUNCTION notify_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    PERFORM pg_notify('reeve_' || TG_ARGV[0], NEW."communityId" || ' ' || NEW.id);
    RETURN NULL;
END
$$;

CREATE FUNCTION notify_lane_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    PERFORM pg_notify('reeve_groups', "communityId" || ' ' || id) FROM "Group" WHERE id = NEW."groupId" AND "dmId" IS NULL;
    RETURN NULL;
END
$$;

CREATE TRIGGER notify_insert AFTER INSERT ON "Operation" FOR EACH ROW EXECUTE FUNCTION notify_change('operations');

CREATE TRIGGER notify_update AFTER UPDATE ON "Operation" FOR EACH ROW
WHEN ((OLD.status, OLD.held, OLD.stage) IS DISTINCT FROM (NEW.status, NEW.held, NEW.stage))
EXECUTE FUNCTION notify_change('operations');

CREATE TRIGGER notify_write AFTER INSERT OR UPDATE OF state, "actingLaneId" ON "Group" FOR EACH ROW
WHEN (NEW."dmId" IS NULL) EXECUTE FUNCTION notify_change('groups');

CREATE TRIGGER notify_update AFTER UPDATE ON "Lane" FOR EACH ROW
WHEN (OLD.status <> NEW.status) EXECUTE FUNCTION notify_lane_change();

CREATE TRIGGER notify_write AFTER INSERT OR UPDATE ON "Case" FOR EACH ROW EXECUTE FUNCTION notify_change('cases');

CREATE TRIGGER notify_write AFTER INSERT OR UPDATE ON "Thread" FOR EACH ROW
WHEN (NOT NEW."signalsOnly") EXECUTE FUNCTION notify_change('threads');

-- The webhook outbox. No way of writing an audit entry or of ending an operation can pass it by.
CREATE FUNCTION post_webhook_event(community TEXT, event_name TEXT, audit_sequence INT, operation_id TEXT)
RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO "WebhookDelivery" (id, "webhookId", event, "auditSequence", "operationId")
    SELECT gen_random_uuid(), id, event_name, audit_sequence, operation_id FROM "Webhook"
    WHERE "communityId" = community AND enabled AND (events = '{}' OR event_name = ANY(events))
    -- A webhook that is being deleted must not fail the transaction.
    FOR KEY SHARE;
    IF FOUND THEN PERFORM pg_notify('reeve_webhooks', community); END IF;
END
$$;

CREATE FUNCTION post_audit_events() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    PERFORM post_webhook_event("communityId", action, sequence, CASE WHEN action LIKE 'operation.%' THEN subject END)
    FROM (SELECT * FROM written WHERE "communityId" IN (SELECT "communityId" FROM "Webhook") ORDER BY sequence) AS entry
    -- The end of an operation that was asked for is posted from its own row.
    WHERE action <> 'operation.finished' AND NOT (action = 'operation.failed' AND "actorKind"::text IN ('OPERATOR', 'API_KEY'));
    RETURN NULL;
END
$$;

CREATE TRIGGER post_events AFTER INSERT ON "AuditEntry" REFERENCING NEW TABLE AS written
FOR EACH STATEMENT EXECUTE FUNCTION post_audit_events();

CREATE FUNCTION post_operation_end() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    -- A notice to a member goes out in an operator's name, but nobody asked for it.
    IF (TG_OP = 'INSERT' OR OLD.status <> NEW.status)
        AND NOT EXISTS (SELECT FROM "Letter" WHERE id = NEW.id AND purpose::text <> 'REPLY') THEN
        PERFORM post_webhook_event(
            NEW."communityId", CASE NEW.status WHEN 'FAILED' THEN 'operation.failed' ELSE 'operation.succeeded' END, NULL, NEW.id);
    END IF;
    RETURN NULL;
END
$$;

CREATE TRIGGER post_end AFTER INSERT OR UPDATE OF status ON "Operation" FOR EACH ROW
WHEN (NEW.status IN ('SUCCEEDED', 'PARTLY_SUCCEEDED', 'FAILED') AND NEW."parentId" IS NULL AND NEW."actorKind" IN ('OPERATOR', 'API_KEY'))
EXECUTE FUNCTION post_operation_end();
-- Groups from before there was a commit log start reading theirs.
INSERT INTO "CommitLog" ("groupId", "dueAt") SELECT id, now() FROM "Group" WHERE "dmId" IS NULL AND standing <> 'UNTRUSTED';
-- Whatever erases a message's text or marks it deleted also ends its being served to peers.
CREATE FUNCTION drop_ciphertext() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  DELETE FROM "Ciphertext" WHERE "messageRowId" = NEW.id;
  RETURN NULL;
END
$$;

CREATE TRIGGER drop_ciphertext AFTER UPDATE OF content, "deletedAt" ON "Message"
FOR EACH ROW WHEN (NEW.content IS NULL OR NEW."deletedAt" IS NOT NULL) EXECUTE FUNCTION drop_ciphertext();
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
