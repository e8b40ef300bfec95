-- CreateTable
CREATE TABLE "Demo" (
    "communityId" TEXT NOT NULL,
    "slot" INTEGER NOT NULL DEFAULT 1,
    "scene" INTEGER NOT NULL DEFAULT 0,
    "waits" INTEGER NOT NULL DEFAULT 0,
    "dueAt" TIMESTAMPTZ(3),
    "props" JSONB NOT NULL DEFAULT '{}',
    "skipped" TEXT[] DEFAULT ARRAY[]::TEXT[],

    CONSTRAINT "Demo_pkey" PRIMARY KEY ("communityId")
);

-- CreateTable
CREATE TABLE "DemoMember" (
    "inboxId" TEXT NOT NULL,
    "communityId" TEXT NOT NULL,
    "part" TEXT NOT NULL,
    "label" TEXT NOT NULL,
    "about" TEXT NOT NULL,
    "appVersion" TEXT NOT NULL,
    "address" TEXT NOT NULL,
    "installationId" TEXT NOT NULL,
    "secrets" BYTEA NOT NULL,
    "keyPackage" BYTEA NOT NULL,
    "registration" BYTEA NOT NULL,
    "welcomeCursor" TEXT NOT NULL,

    CONSTRAINT "DemoMember_pkey" PRIMARY KEY ("inboxId")
);

-- CreateTable
CREATE TABLE "DemoConversation" (
    "inboxId" TEXT NOT NULL,
    "conversationId" TEXT NOT NULL,
    "peerInboxId" TEXT,
    "state" BYTEA NOT NULL,
    "epoch" BIGINT NOT NULL,
    "cursor" TEXT NOT NULL,
    "version" INTEGER NOT NULL DEFAULT 0,
    "writtenAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "DemoConversation_pkey" PRIMARY KEY ("inboxId","conversationId")
);

-- CreateIndex
CREATE UNIQUE INDEX "Demo_slot_key" ON "Demo"("slot");

-- CreateIndex
CREATE UNIQUE INDEX "DemoMember_communityId_part_key" ON "DemoMember"("communityId", "part");

-- AddForeignKey
ALTER TABLE "DemoMember" ADD CONSTRAINT "DemoMember_communityId_fkey" FOREIGN KEY ("communityId") REFERENCES "Demo"("communityId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "DemoConversation" ADD CONSTRAINT "DemoConversation_inboxId_fkey" FOREIGN KEY ("inboxId") REFERENCES "DemoMember"("inboxId") ON DELETE CASCADE ON UPDATE CASCADE;
