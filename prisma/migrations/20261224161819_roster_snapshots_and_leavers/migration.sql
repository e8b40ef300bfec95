-- AlterEnum
ALTER TYPE "RosterHoldReason" ADD VALUE 'MAY_HAVE_LEFT';

-- AlterEnum
ALTER TYPE "RosterMailKind" ADD VALUE 'LEAVERS';

-- AlterTable
ALTER TABLE "RosterAttachment" ADD COLUMN     "askAt" TIMESTAMPTZ(3),
ADD COLUMN     "awaitedBots" TEXT[] DEFAULT ARRAY[]::TEXT[],
ADD COLUMN     "presentSince" TIMESTAMPTZ(3),
ADD COLUMN     "timesAsked" INTEGER NOT NULL DEFAULT 0;

-- AlterTable
ALTER TABLE "RosterPeer" ADD COLUMN     "wanted" TEXT[] DEFAULT ARRAY[]::TEXT[];
