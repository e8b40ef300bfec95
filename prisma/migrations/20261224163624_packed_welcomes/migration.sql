-- Sealed welcomes cannot be turned back into what they were made from.
DO $$ BEGIN
    IF EXISTS (SELECT FROM "OutgoingWelcome") THEN
        RAISE EXCEPTION 'Some welcomes are unsent. Run the earlier Reeve until its operations have ended, then upgrade.';
    END IF;
END $$;

-- DropForeignKey
ALTER TABLE "OutgoingWelcome" DROP CONSTRAINT "OutgoingWelcome_laneId_fkey";

-- DropForeignKey
ALTER TABLE "OutgoingWelcome" DROP CONSTRAINT "OutgoingWelcome_stepId_fkey";

-- DropTable
DROP TABLE "OutgoingWelcome";

-- CreateTable
CREATE TABLE "OutgoingWelcomes" (
    "stepId" BIGINT NOT NULL,
    "laneId" TEXT NOT NULL,
    "packed" BYTEA NOT NULL,

    CONSTRAINT "OutgoingWelcomes_pkey" PRIMARY KEY ("stepId")
);

-- CreateIndex
CREATE INDEX "OutgoingWelcomes_laneId_idx" ON "OutgoingWelcomes"("laneId");

-- AddForeignKey
ALTER TABLE "OutgoingWelcomes" ADD CONSTRAINT "OutgoingWelcomes_stepId_fkey" FOREIGN KEY ("stepId") REFERENCES "OperationStep"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "OutgoingWelcomes" ADD CONSTRAINT "OutgoingWelcomes_laneId_fkey" FOREIGN KEY ("laneId") REFERENCES "Lane"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
