// SQL conditions. $1 is the community, and $2 a regular expression for the inbox id, addresses and devices of a member.

export const OURS = '"communityId" = $1'
export const IN_OUR_GROUPS = `"groupId" IN (SELECT id FROM "Group" WHERE ${OURS})`
const OF_OUR_BOTS = `"botId" IN (SELECT id FROM "Bot" WHERE ${OURS})`
const OF_OUR_CASES = `"caseId" IN (SELECT id FROM "Case" WHERE ${OURS})`
const OF_OUR_LANES = `"laneId" IN (SELECT id FROM "Lane" WHERE ${IN_OUR_GROUPS})`
export const OF_OUR_ROSTERS = `"rosterId" IN (SELECT id FROM "Roster" WHERE ${OURS})`

/** One that is under way, or whose parent is, still needs to know whom it is about. */
const ENDED = `${OURS} AND "finishedAt" IS NOT NULL
  AND NOT EXISTS (SELECT FROM "Operation" p WHERE p.id = "Operation"."parentId" AND p."finishedAt" IS NULL)`
const OF_ENDED = `"operationId" IN (SELECT id FROM "Operation" WHERE ${ENDED})`

const IS_OVER = `(kind NOT IN ('STRIKE', 'MUTE', 'BAN') OR "end" IS NOT NULL)
  AND NOT EXISTS (SELECT FROM "Removal" r JOIN "Operation" o ON o.id = r."operationId"
    WHERE r."sanctionId" = "Sanction".id AND o."finishedAt" IS NULL)`

/** Rows that are about the member, and go whole. */
export const DELETED: Record<string, string> = {
  Message: `${IN_OUR_GROUPS} AND "senderInboxId" ~ $2`,
  Group: `${OURS} AND "dmId" ~ $2`,
  Thread: `${OURS} AND "peerInboxId" ~ $2 AND "blockedAt" IS NULL`,
  Letter: `${OF_OUR_BOTS} AND "peerInboxId" ~ $2`,
  Case: `${OURS} AND "subjectInboxId" ~ $2`,
  Sanction: `${OURS} AND (member ~ $2 OR "inboxId" ~ $2) AND ${IS_OVER}`,
  RuleHit: `${IN_OUR_GROUPS} AND "inboxId" ~ $2`,
  ChatCommand: `${OURS} AND "senderInboxId" ~ $2`,
  JoinRequest: `${OURS} AND "inboxId" ~ $2`,
  Nickname: `${OURS} AND "inboxId" ~ $2`,
  LinkedInbox: `${OURS} AND "inboxId" ~ $2`,
  MendRequest: `${IN_OUR_GROUPS} AND "inboxId" ~ $2`,
  PendingDeletion: `${IN_OUR_GROUPS} AND "deletedBy" ~ $2`,
  DeviceFloor: `${OURS} AND "installationId" ~ $2`,
  Conflict: `${IN_OUR_GROUPS} AND "inboxId" ~ $2`,
  IntegritySignal: `${IN_OUR_GROUPS} AND sender ~ $2`,
  RepairEvent: `${IN_OUR_GROUPS} AND peer ~ $2`,
  RosterMail: `${OURS} AND sender ~ $2`,
  FailedJob: `${OURS} AND subject ~ $2`,
  RosterLine: `${OF_OUR_ROSTERS} AND subject ~ $2`,
}

/** Rows that are about something else, and in which the member's name is struck out. */
export const STRUCK: Record<string, { where: string; columns: string[] }> = {
  Message: { where: IN_OUR_GROUPS, columns: ['deletedBy'] },
  Member: { where: IN_OUR_GROUPS, columns: ['addedBy'] },
  Invitation: { where: `${OF_OUR_LANES} AND conversation IS NULL`, columns: ['inviterInboxId'] },
  Operation: { where: ENDED, columns: ['summary', 'errorMessage', 'stageLabel', 'actorId', 'actorName'] },
  OperationResult: { where: OF_ENDED, columns: ['member', 'inboxId', 'errorMessage'] },
  OperationStep: { where: OF_ENDED, columns: ['description'] },
  Case: { where: OURS, columns: ['title', 'claimedById', 'claimedByName'] },
  CaseFlag: { where: OF_OUR_CASES, columns: ['trigger', 'reporterInboxId'] },
  CaseEvent: { where: OF_OUR_CASES, columns: ['actorId', 'actorName'] },
  Sanction: { where: OURS, columns: ['reason', 'actorId', 'actorName', 'undoneBy'] },
  Deletion: { where: IN_OUR_GROUPS, columns: ['problem'] },
  Letter: { where: OF_OUR_BOTS, columns: ['actorId', 'actorName'] },
  JoinRequest: { where: OURS, columns: ['remark', 'actorId', 'actorName'] },
  Fork: { where: OF_OUR_LANES, columns: ['witness'] },
  Governance: { where: IN_OUR_GROUPS, columns: ['suspendedBecause'] },
  RosterAttachment: { where: IN_OUR_GROUPS, columns: ['changedBy', 'problem'] },
}

/** What else points at them without naming them, or cannot hold the same mark twice. */
export const LOOSENED = [
  `UPDATE "OperationResult" SET "addedDevices" = '{}', "failedDevices" = '{}' WHERE ${OF_ENDED} AND "inboxId" ~ $2`,
  `UPDATE "Operation" SET key = NULL WHERE ${ENDED} AND key ~ $2`,
  `UPDATE "CaseFlag" SET "botId" = NULL WHERE ${OF_OUR_CASES} AND "reporterInboxId" ~ $2`,
  `UPDATE "Sanction" SET "caseId" = NULL WHERE "caseId" IN (SELECT id FROM "Case" WHERE ${OURS} AND "subjectInboxId" ~ $2)`,
]
