-- CreateEnum
CREATE TYPE "NetworkHealth" AS ENUM ('LIVE', 'STALE', 'DOWN');

-- CreateEnum
CREATE TYPE "OperatorRole" AS ENUM ('OWNER', 'ADMIN', 'MODERATOR', 'VIEWER');

-- CreateEnum
CREATE TYPE "ActorKind" AS ENUM ('OPERATOR', 'API_KEY', 'BOT', 'MEMBER');

-- CreateEnum
CREATE TYPE "InvitationPolicy" AS ENUM ('ASK', 'ANYONE');

-- CreateEnum
CREATE TYPE "Role" AS ENUM ('MEMBER', 'ADMIN', 'SUPER_ADMIN');

-- CreateEnum
CREATE TYPE "Standing" AS ENUM ('UNTRUSTED', 'TAKEN_UP', 'CONFIRMED');

-- CreateEnum
CREATE TYPE "GroupStatus" AS ENUM ('INVITED', 'ACTIVE', 'PAUSED', 'FORKED', 'REMOVED');

-- CreateEnum
CREATE TYPE "InvitationStatus" AS ENUM ('RECEIVED', 'WAITING', 'ACCEPTED', 'DECLINED');

-- CreateEnum
CREATE TYPE "OperationKind" AS ENUM ('CREATE_GROUP', 'UPDATE_GROUP', 'ADD_MEMBERS', 'REMOVE_MEMBERS', 'SET_ROLE', 'SET_POLICIES', 'ROTATE_SUPER_ADMIN', 'RAISE_MIN_VERSION', 'SEND_MESSAGE', 'ANNOUNCE', 'SYNC_DEVICES', 'CARRY_OUT_LEAVE', 'SEND_DIRECT_MESSAGE', 'REFRESH_KEYS', 'REPAIR_DEVICES', 'APPOINT_SUPER_ADMIN', 'LEAVE_GROUP', 'HAND_OVER_GROUP', 'CONFORM_TO_TEMPLATE', 'REPAIR_DRIFT', 'RELIEVE_SUPER_ADMIN', 'APPLY_TEMPLATE', 'ROTATE_SUPER_ADMIN_IN_GROUPS', 'ROLL_OUT_MIN_VERSION', 'REMOVE_LAGGARDS', 'ROTATE_BOT_INSTALLATION', 'HAND_OVER_BOT', 'SET_STANDBY_BOT', 'SET_APPROVAL_REQUIRED', 'ADMIT_OPERATOR');

-- CreateEnum
CREATE TYPE "OperationStatus" AS ENUM ('AWAITING_APPROVAL', 'PENDING', 'RUNNING', 'SUCCEEDED', 'PARTLY_SUCCEEDED', 'FAILED', 'CANCELLED');

-- CreateEnum
CREATE TYPE "StepStatus" AS ENUM ('SENDING', 'DONE', 'SUPERSEDED', 'FAILED');

-- CreateTable
CREATE TABLE "Deployment" (
    "id" INTEGER NOT NULL DEFAULT 1,
    "network" TEXT NOT NULL,
    "dataKey" BYTEA NOT NULL,
    "setupTokenHash" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Deployment_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Heartbeat" (
    "workerId" TEXT NOT NULL,
    "network" "NetworkHealth" NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Heartbeat_pkey" PRIMARY KEY ("workerId")
);

-- CreateTable
CREATE TABLE "Operator" (
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "email" TEXT NOT NULL,
    "emailVerified" BOOLEAN NOT NULL DEFAULT false,
    "image" TEXT,
    "ownsDeployment" BOOLEAN NOT NULL DEFAULT false,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Operator_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Session" (
    "id" TEXT NOT NULL,
    "token" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,
    "ipAddress" TEXT,
    "userAgent" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Session_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Account" (
    "id" TEXT NOT NULL,
    "accountId" TEXT NOT NULL,
    "providerId" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "accessToken" TEXT,
    "refreshToken" TEXT,
    "idToken" TEXT,
    "accessTokenExpiresAt" TIMESTAMPTZ(3),
    "refreshTokenExpiresAt" TIMESTAMPTZ(3),
    "scope" TEXT,
    "password" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Account_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Verification" (
    "id" TEXT NOT NULL,
    "identifier" TEXT NOT NULL,
    "value" TEXT NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Verification_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Community" (
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "retentionDays" INTEGER NOT NULL DEFAULT 7,
    "requiresApproval" BOOLEAN NOT NULL DEFAULT false,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Community_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Grant" (
    "id" TEXT NOT NULL,
    "communityId" TEXT NOT NULL,
    "operatorId" TEXT NOT NULL,
    "role" "OperatorRole" NOT NULL,

    CONSTRAINT "Grant_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "OperatorInvite" (
    "id" TEXT NOT NULL,
    "communityId" TEXT NOT NULL,
    "role" "OperatorRole" NOT NULL,
    "tokenHash" TEXT NOT NULL,
    "operatorId" TEXT,
    "usable" BOOLEAN NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "OperatorInvite_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ApiKey" (
    "id" TEXT NOT NULL,
    "communityId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "role" "OperatorRole" NOT NULL,
    "secretHash" TEXT NOT NULL,
    "operatorId" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "revokedAt" TIMESTAMPTZ(3),

    CONSTRAINT "ApiKey_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "IdempotencyKey" (
    "actorId" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "fingerprint" TEXT NOT NULL,
    "resultId" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "IdempotencyKey_pkey" PRIMARY KEY ("actorId","key")
);

-- CreateTable
CREATE TABLE "AuditEntry" (
    "communityId" TEXT NOT NULL,
    "sequence" INTEGER NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "actorKind" "ActorKind" NOT NULL,
    "actorId" TEXT NOT NULL,
    "actorName" TEXT NOT NULL,
    "action" TEXT NOT NULL,
    "groupId" TEXT,
    "subject" TEXT,
    "summary" TEXT NOT NULL,
    "mac" TEXT NOT NULL,

    CONSTRAINT "AuditEntry_pkey" PRIMARY KEY ("communityId","sequence")
);

-- CreateTable
CREATE TABLE "AuditHead" (
    "communityId" TEXT NOT NULL,
    "sequence" INTEGER NOT NULL,
    "entryMac" TEXT NOT NULL,
    "mac" TEXT NOT NULL,

    CONSTRAINT "AuditHead_pkey" PRIMARY KEY ("communityId")
);

-- CreateTable
CREATE TABLE "Bot" (
    "id" TEXT NOT NULL,
    "communityId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "inboxId" TEXT NOT NULL,
    "address" TEXT NOT NULL,
    "nonce" INTEGER,
    "standbyBotId" TEXT,
    "walletKey" BYTEA NOT NULL,
    "invitations" "InvitationPolicy" NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Bot_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Installation" (
    "id" TEXT NOT NULL,
    "botId" TEXT NOT NULL,
    "signingKey" BYTEA NOT NULL,
    "hmacRoot" BYTEA NOT NULL,
    "grant" BYTEA NOT NULL,
    "registeredAt" TIMESTAMPTZ(3),
    "revocation" BYTEA,
    "revokedAt" TIMESTAMPTZ(3),
    "welcomeCursor" TEXT NOT NULL,
    "skippedWelcomes" INTEGER NOT NULL DEFAULT 0,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Installation_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "KeyPackage" (
    "id" TEXT NOT NULL,
    "installationId" TEXT NOT NULL,
    "bytes" BYTEA NOT NULL,
    "secret" BYTEA NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "uploadedAt" TIMESTAMPTZ(3),
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "KeyPackage_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Inbox" (
    "id" TEXT NOT NULL,
    "sequenceId" BIGINT NOT NULL,
    "addresses" TEXT[],
    "history" BYTEA NOT NULL,
    "checkedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Inbox_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Member" (
    "groupId" TEXT NOT NULL,
    "inboxId" TEXT NOT NULL,
    "role" "Role" NOT NULL,
    "sequenceId" BIGINT NOT NULL,
    "devices" INTEGER NOT NULL,
    "joinedAt" TIMESTAMPTZ(3) NOT NULL,
    "leaveRequestedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Member_pkey" PRIMARY KEY ("groupId","inboxId")
);

-- CreateTable
CREATE TABLE "DeviceFloor" (
    "communityId" TEXT NOT NULL,
    "installationId" TEXT NOT NULL,
    "version" TEXT NOT NULL,
    "seenAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "DeviceFloor_pkey" PRIMARY KEY ("communityId","installationId","version")
);

-- CreateTable
CREATE TABLE "Group" (
    "id" TEXT NOT NULL,
    "communityId" TEXT NOT NULL,
    "conversationId" TEXT NOT NULL,
    "dmId" TEXT,
    "standing" "Standing" NOT NULL,
    "name" TEXT NOT NULL,
    "state" BYTEA NOT NULL,
    "epochAuthenticator" TEXT NOT NULL,
    "actingLaneId" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Group_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Lane" (
    "id" TEXT NOT NULL,
    "groupId" TEXT NOT NULL,
    "installationId" TEXT NOT NULL,
    "status" "GroupStatus" NOT NULL,
    "pausedFor" TEXT,
    "cursor" TEXT NOT NULL,
    "epoch" TEXT NOT NULL,
    "epochAuthenticator" TEXT NOT NULL,
    "version" INTEGER NOT NULL DEFAULT 0,
    "skippedMessages" INTEGER NOT NULL DEFAULT 0,
    "mayBeForked" BOOLEAN NOT NULL DEFAULT false,
    "activeSince" TIMESTAMPTZ(3),
    "announced" BOOLEAN NOT NULL DEFAULT false,
    "leafKeySince" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "dueAt" TIMESTAMPTZ(3),
    "wakeups" INTEGER NOT NULL DEFAULT 0,
    "failures" INTEGER NOT NULL DEFAULT 0,

    CONSTRAINT "Lane_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "MlsPart" (
    "laneId" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "data" BYTEA NOT NULL,

    CONSTRAINT "MlsPart_pkey" PRIMARY KEY ("laneId","key")
);

-- CreateTable
CREATE TABLE "VouchedEpoch" (
    "groupId" TEXT NOT NULL,
    "epochAuthenticator" TEXT NOT NULL,

    CONSTRAINT "VouchedEpoch_pkey" PRIMARY KEY ("groupId","epochAuthenticator")
);

-- CreateTable
CREATE TABLE "Invitation" (
    "id" TEXT NOT NULL,
    "laneId" TEXT NOT NULL,
    "status" "InvitationStatus" NOT NULL,
    "inviterInboxId" TEXT NOT NULL,
    "epochAuthenticator" TEXT NOT NULL,
    "cursor" TEXT NOT NULL,
    "pausedFor" TEXT,
    "conversation" BYTEA,
    "receivedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Invitation_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Message" (
    "id" BIGSERIAL NOT NULL,
    "groupId" TEXT NOT NULL,
    "messageId" TEXT NOT NULL,
    "senderInboxId" TEXT NOT NULL,
    "cursor" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "content" BYTEA,
    "contentType" TEXT NOT NULL,
    "sentAt" TIMESTAMPTZ(3) NOT NULL,
    "keepUntil" TIMESTAMPTZ(3),
    "disappearsAt" TIMESTAMPTZ(3),

    CONSTRAINT "Message_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Template" (
    "id" TEXT NOT NULL,
    "communityId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "terms" JSONB NOT NULL,
    "repairDrift" BOOLEAN NOT NULL,

    CONSTRAINT "Template_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Governance" (
    "groupId" TEXT NOT NULL,
    "templateId" TEXT NOT NULL,
    "appliedTerms" JSONB,
    "appliedAt" TIMESTAMPTZ(3),
    "approvedBy" TEXT,
    "suspendedBecause" TEXT,

    CONSTRAINT "Governance_pkey" PRIMARY KEY ("groupId")
);

-- CreateTable
CREATE TABLE "Operation" (
    "id" TEXT NOT NULL,
    "position" BIGSERIAL NOT NULL,
    "communityId" TEXT NOT NULL,
    "groupId" TEXT,
    "laneId" TEXT,
    "kind" "OperationKind" NOT NULL,
    "status" "OperationStatus" NOT NULL DEFAULT 'PENDING',
    "summary" TEXT NOT NULL,
    "plan" BYTEA,
    "held" BOOLEAN NOT NULL DEFAULT false,
    "waitingSince" TIMESTAMPTZ(3),
    "parentId" TEXT,
    "key" TEXT,
    "stage" TEXT,
    "stageLabel" TEXT,
    "stageSince" TIMESTAMPTZ(3),
    "counts" BOOLEAN NOT NULL DEFAULT false,
    "dueAt" TIMESTAMPTZ(3),
    "actorKind" "ActorKind" NOT NULL,
    "actorId" TEXT NOT NULL,
    "actorName" TEXT NOT NULL,
    "operatorId" TEXT,
    "approvedBy" TEXT,
    "errorCode" TEXT,
    "errorMessage" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "finishedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Operation_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Rollout" (
    "operationId" TEXT NOT NULL,
    "version" TEXT NOT NULL,
    "reviewAt" TIMESTAMPTZ(3),

    CONSTRAINT "Rollout_pkey" PRIMARY KEY ("operationId")
);

-- CreateTable
CREATE TABLE "OperationResult" (
    "operationId" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "member" TEXT NOT NULL,
    "inboxId" TEXT,
    "addedDevices" TEXT[],
    "failedDevices" TEXT[],
    "errorCode" TEXT,
    "errorMessage" TEXT,

    CONSTRAINT "OperationResult_pkey" PRIMARY KEY ("operationId","position")
);

-- CreateTable
CREATE TABLE "OperationStep" (
    "id" BIGSERIAL NOT NULL,
    "operationId" TEXT NOT NULL,
    "description" TEXT NOT NULL,
    "status" "StepStatus" NOT NULL DEFAULT 'SENDING',
    "last" BOOLEAN NOT NULL,
    "digest" TEXT NOT NULL,

    CONSTRAINT "OperationStep_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "OutgoingMessage" (
    "stepId" BIGINT NOT NULL,
    "laneId" TEXT NOT NULL,
    "data" BYTEA NOT NULL,
    "senderHmac" BYTEA NOT NULL,
    "shouldPush" BOOLEAN NOT NULL,
    "epoch" TEXT NOT NULL,
    "messageId" TEXT,
    "content" BYTEA,

    CONSTRAINT "OutgoingMessage_pkey" PRIMARY KEY ("stepId")
);

-- CreateTable
CREATE TABLE "OutgoingWelcome" (
    "stepId" BIGINT NOT NULL,
    "installationId" TEXT NOT NULL,
    "laneId" TEXT NOT NULL,
    "hpkePublicKey" BYTEA NOT NULL,
    "algorithm" INTEGER NOT NULL,
    "data" BYTEA NOT NULL,
    "metadata" BYTEA NOT NULL,

    CONSTRAINT "OutgoingWelcome_pkey" PRIMARY KEY ("stepId","installationId")
);

-- CreateIndex
CREATE UNIQUE INDEX "Operator_email_key" ON "Operator"("email");

-- CreateIndex
CREATE UNIQUE INDEX "Session_token_key" ON "Session"("token");

-- CreateIndex
CREATE INDEX "Session_userId_idx" ON "Session"("userId");

-- CreateIndex
CREATE INDEX "Account_userId_idx" ON "Account"("userId");

-- CreateIndex
CREATE INDEX "Verification_identifier_idx" ON "Verification"("identifier");

-- CreateIndex
CREATE INDEX "Grant_communityId_id_idx" ON "Grant"("communityId", "id");

-- CreateIndex
CREATE UNIQUE INDEX "Grant_operatorId_communityId_key" ON "Grant"("operatorId", "communityId");

-- CreateIndex
CREATE UNIQUE INDEX "OperatorInvite_tokenHash_key" ON "OperatorInvite"("tokenHash");

-- CreateIndex
CREATE UNIQUE INDEX "ApiKey_secretHash_key" ON "ApiKey"("secretHash");

-- CreateIndex
CREATE INDEX "ApiKey_communityId_id_idx" ON "ApiKey"("communityId", "id");

-- CreateIndex
CREATE INDEX "IdempotencyKey_createdAt_idx" ON "IdempotencyKey"("createdAt");

-- CreateIndex
CREATE INDEX "AuditEntry_groupId_sequence_idx" ON "AuditEntry"("groupId", "sequence");

-- CreateIndex
CREATE INDEX "AuditEntry_actorId_at_idx" ON "AuditEntry"("actorId", "at");

-- CreateIndex
CREATE UNIQUE INDEX "Bot_inboxId_key" ON "Bot"("inboxId");

-- CreateIndex
CREATE INDEX "Bot_communityId_id_idx" ON "Bot"("communityId", "id");

-- CreateIndex
CREATE INDEX "Installation_botId_idx" ON "Installation"("botId");

-- CreateIndex
CREATE INDEX "KeyPackage_installationId_createdAt_idx" ON "KeyPackage"("installationId", "createdAt");

-- CreateIndex
CREATE INDEX "Inbox_checkedAt_idx" ON "Inbox"("checkedAt");

-- CreateIndex
CREATE INDEX "Member_inboxId_idx" ON "Member"("inboxId");

-- CreateIndex
CREATE INDEX "Group_communityId_dmId_idx" ON "Group"("communityId", "dmId");

-- CreateIndex
CREATE INDEX "Group_communityId_id_idx" ON "Group"("communityId", "id");

-- CreateIndex
CREATE UNIQUE INDEX "Group_communityId_conversationId_key" ON "Group"("communityId", "conversationId");

-- CreateIndex
CREATE INDEX "Lane_installationId_idx" ON "Lane"("installationId");

-- CreateIndex
CREATE INDEX "Lane_dueAt_idx" ON "Lane"("dueAt");

-- CreateIndex
CREATE INDEX "Lane_status_leafKeySince_idx" ON "Lane"("status", "leafKeySince");

-- CreateIndex
CREATE UNIQUE INDEX "Lane_groupId_installationId_key" ON "Lane"("groupId", "installationId");

-- CreateIndex
CREATE INDEX "Invitation_receivedAt_idx" ON "Invitation"("receivedAt");

-- CreateIndex
CREATE UNIQUE INDEX "Invitation_laneId_epochAuthenticator_key" ON "Invitation"("laneId", "epochAuthenticator");

-- CreateIndex
CREATE INDEX "Message_groupId_id_idx" ON "Message"("groupId", "id");

-- CreateIndex
CREATE INDEX "Message_keepUntil_idx" ON "Message"("keepUntil");

-- CreateIndex
CREATE INDEX "Message_disappearsAt_idx" ON "Message"("disappearsAt");

-- CreateIndex
CREATE UNIQUE INDEX "Message_groupId_messageId_senderInboxId_key" ON "Message"("groupId", "messageId", "senderInboxId");

-- CreateIndex
CREATE UNIQUE INDEX "Template_communityId_name_key" ON "Template"("communityId", "name");

-- CreateIndex
CREATE INDEX "Governance_templateId_idx" ON "Governance"("templateId");

-- CreateIndex
CREATE INDEX "Operation_groupId_position_idx" ON "Operation"("groupId", "position");

-- CreateIndex
CREATE INDEX "Operation_groupId_status_position_idx" ON "Operation"("groupId", "status", "position");

-- CreateIndex
CREATE INDEX "Operation_communityId_status_position_idx" ON "Operation"("communityId", "status", "position");

-- CreateIndex
CREATE INDEX "Operation_dueAt_idx" ON "Operation"("dueAt");

-- CreateIndex
CREATE UNIQUE INDEX "Operation_parentId_key_key" ON "Operation"("parentId", "key");

-- CreateIndex
CREATE UNIQUE INDEX "OperationStep_digest_key" ON "OperationStep"("digest");

-- CreateIndex
CREATE INDEX "OperationStep_operationId_idx" ON "OperationStep"("operationId");

-- CreateIndex
CREATE UNIQUE INDEX "OutgoingMessage_laneId_key" ON "OutgoingMessage"("laneId");

-- CreateIndex
CREATE INDEX "OutgoingWelcome_laneId_idx" ON "OutgoingWelcome"("laneId");

-- AddForeignKey
ALTER TABLE "Session" ADD CONSTRAINT "Session_userId_fkey" FOREIGN KEY ("userId") REFERENCES "Operator"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Account" ADD CONSTRAINT "Account_userId_fkey" FOREIGN KEY ("userId") REFERENCES "Operator"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Grant" ADD CONSTRAINT "Grant_communityId_fkey" FOREIGN KEY ("communityId") REFERENCES "Community"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Grant" ADD CONSTRAINT "Grant_operatorId_fkey" FOREIGN KEY ("operatorId") REFERENCES "Operator"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "OperatorInvite" ADD CONSTRAINT "OperatorInvite_communityId_fkey" FOREIGN KEY ("communityId") REFERENCES "Community"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ApiKey" ADD CONSTRAINT "ApiKey_communityId_fkey" FOREIGN KEY ("communityId") REFERENCES "Community"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "AuditEntry" ADD CONSTRAINT "AuditEntry_communityId_fkey" FOREIGN KEY ("communityId") REFERENCES "Community"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "AuditHead" ADD CONSTRAINT "AuditHead_communityId_fkey" FOREIGN KEY ("communityId") REFERENCES "Community"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Bot" ADD CONSTRAINT "Bot_communityId_fkey" FOREIGN KEY ("communityId") REFERENCES "Community"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Installation" ADD CONSTRAINT "Installation_botId_fkey" FOREIGN KEY ("botId") REFERENCES "Bot"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "KeyPackage" ADD CONSTRAINT "KeyPackage_installationId_fkey" FOREIGN KEY ("installationId") REFERENCES "Installation"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Member" ADD CONSTRAINT "Member_groupId_fkey" FOREIGN KEY ("groupId") REFERENCES "Group"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "DeviceFloor" ADD CONSTRAINT "DeviceFloor_communityId_fkey" FOREIGN KEY ("communityId") REFERENCES "Community"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Group" ADD CONSTRAINT "Group_communityId_fkey" FOREIGN KEY ("communityId") REFERENCES "Community"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Lane" ADD CONSTRAINT "Lane_groupId_fkey" FOREIGN KEY ("groupId") REFERENCES "Group"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Lane" ADD CONSTRAINT "Lane_installationId_fkey" FOREIGN KEY ("installationId") REFERENCES "Installation"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "MlsPart" ADD CONSTRAINT "MlsPart_laneId_fkey" FOREIGN KEY ("laneId") REFERENCES "Lane"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "VouchedEpoch" ADD CONSTRAINT "VouchedEpoch_groupId_fkey" FOREIGN KEY ("groupId") REFERENCES "Group"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Invitation" ADD CONSTRAINT "Invitation_laneId_fkey" FOREIGN KEY ("laneId") REFERENCES "Lane"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Message" ADD CONSTRAINT "Message_groupId_fkey" FOREIGN KEY ("groupId") REFERENCES "Group"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Template" ADD CONSTRAINT "Template_communityId_fkey" FOREIGN KEY ("communityId") REFERENCES "Community"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Governance" ADD CONSTRAINT "Governance_groupId_fkey" FOREIGN KEY ("groupId") REFERENCES "Group"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Governance" ADD CONSTRAINT "Governance_templateId_fkey" FOREIGN KEY ("templateId") REFERENCES "Template"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Operation" ADD CONSTRAINT "Operation_communityId_fkey" FOREIGN KEY ("communityId") REFERENCES "Community"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Operation" ADD CONSTRAINT "Operation_groupId_fkey" FOREIGN KEY ("groupId") REFERENCES "Group"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Operation" ADD CONSTRAINT "Operation_parentId_fkey" FOREIGN KEY ("parentId") REFERENCES "Operation"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Rollout" ADD CONSTRAINT "Rollout_operationId_fkey" FOREIGN KEY ("operationId") REFERENCES "Operation"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "OperationResult" ADD CONSTRAINT "OperationResult_operationId_fkey" FOREIGN KEY ("operationId") REFERENCES "Operation"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "OperationStep" ADD CONSTRAINT "OperationStep_operationId_fkey" FOREIGN KEY ("operationId") REFERENCES "Operation"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "OutgoingMessage" ADD CONSTRAINT "OutgoingMessage_stepId_fkey" FOREIGN KEY ("stepId") REFERENCES "OperationStep"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "OutgoingMessage" ADD CONSTRAINT "OutgoingMessage_laneId_fkey" FOREIGN KEY ("laneId") REFERENCES "Lane"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "OutgoingWelcome" ADD CONSTRAINT "OutgoingWelcome_stepId_fkey" FOREIGN KEY ("stepId") REFERENCES "OperationStep"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "OutgoingWelcome" ADD CONSTRAINT "OutgoingWelcome_laneId_fkey" FOREIGN KEY ("laneId") REFERENCES "Lane"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- The audit log is append-only. Whoever can drop this trigger still cannot forge the chain's MACs.
CREATE FUNCTION refuse_audit_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RAISE EXCEPTION 'The audit log is append-only.';
END
$$;

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON "AuditEntry"
FOR EACH STATEMENT EXECUTE FUNCTION refuse_audit_change();
