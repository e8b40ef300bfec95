-- AlterTable
ALTER TABLE "Lane" ADD COLUMN     "shard" INTEGER NOT NULL DEFAULT floor((random() * (64)::double precision));

-- CreateTable
CREATE TABLE "Lease" (
    "workerId" TEXT NOT NULL,
    "until" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Lease_pkey" PRIMARY KEY ("workerId")
);

-- CreateTable
CREATE TABLE "NetworkBudget" (
    "name" TEXT NOT NULL,
    "tokens" DOUBLE PRECISION NOT NULL,
    "countedAt" TIMESTAMPTZ(6) NOT NULL,

    CONSTRAINT "NetworkBudget_pkey" PRIMARY KEY ("name")
);

-- CreateIndex
CREATE INDEX "Lane_activeSince_idx" ON "Lane"("activeSince");
