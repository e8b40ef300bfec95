-- AlterEnum
ALTER TYPE "ForkEvidence" ADD VALUE 'RESTORE';

-- AlterTable
ALTER TABLE "AuditEntry" ADD COLUMN     "erasedDigest" TEXT,
ADD COLUMN     "erasureMac" TEXT;

-- AlterTable
ALTER TABLE "Community" ADD COLUMN     "erasedAt" TIMESTAMPTZ(3);

-- AlterTable
ALTER TABLE "Deletion" ADD COLUMN     "sealedAt" TIMESTAMPTZ(3);

-- AlterTable
ALTER TABLE "Installation" ADD COLUMN     "caughtUpAt" TIMESTAMPTZ(3),
ADD COLUMN     "restoredAt" TIMESTAMPTZ(3);

-- AlterTable
ALTER TABLE "Lane" ADD COLUMN     "freshEpoch" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "safeSince" TIMESTAMPTZ(3) DEFAULT CURRENT_TIMESTAMP;

-- AlterTable
ALTER TABLE "OutgoingMessage" ADD COLUMN     "sealedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP;

-- AlterTable
ALTER TABLE "Roster" ADD COLUMN     "safeSince" TIMESTAMPTZ(3);

-- An erasure may rewrite entries, in a transaction that says so. The chain shows any that Reeve did not.
CREATE OR REPLACE FUNCTION refuse_audit_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    IF TG_OP = 'UPDATE' AND current_setting('reeve.erasing', true) = 'on' THEN RETURN NULL; END IF;
    RAISE EXCEPTION 'The audit log is append-only.';
END
$$;
