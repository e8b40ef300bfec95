-- CreateTable
CREATE TABLE "FirstAnswer" (
    "id" TEXT NOT NULL,
    "actorId" TEXT NOT NULL,
    "answer" BYTEA,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "FirstAnswer_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "FirstAnswer_createdAt_idx" ON "FirstAnswer"("createdAt");
