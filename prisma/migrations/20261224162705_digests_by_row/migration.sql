-- They only serve to find copies from the last few minutes.
DELETE FROM "MessageDigest";

-- DropForeignKey
ALTER TABLE "MessageDigest" DROP CONSTRAINT "MessageDigest_groupId_messageId_senderInboxId_fkey";

-- AlterTable
ALTER TABLE "MessageDigest" DROP CONSTRAINT "MessageDigest_pkey",
DROP COLUMN "groupId",
DROP COLUMN "messageId",
DROP COLUMN "senderInboxId",
ADD COLUMN     "messageRowId" BIGINT NOT NULL,
ADD CONSTRAINT "MessageDigest_pkey" PRIMARY KEY ("messageRowId");

-- AddForeignKey
ALTER TABLE "MessageDigest" ADD CONSTRAINT "MessageDigest_messageRowId_fkey" FOREIGN KEY ("messageRowId") REFERENCES "Message"("id") ON DELETE CASCADE ON UPDATE CASCADE;
