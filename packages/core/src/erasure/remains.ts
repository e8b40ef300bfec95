import type { Transaction } from '../database/connect.ts'
import { IN_OUR_GROUPS, OF_OUR_ROSTERS, OURS } from './member-traces.ts'

export const REMAINS = {
  MEMBERSHIP: {
    why: 'They are still in a group, whose keys and member list name them. Remove them, and erase again.',
    rows: [`"Member" WHERE ${IN_OUR_GROUPS} AND "inboxId" ~ $2`],
  },
  SANCTION: {
    why: 'A ban, mute, strike or block is in force, or an exception from a ban list. Lift it, and erase again.',
    rows: [
      `"Sanction" WHERE ${OURS} AND (member ~ $2 OR "inboxId" ~ $2)`,
      `"Thread" WHERE ${OURS} AND "peerInboxId" ~ $2`,
      `"BanException" t WHERE ${OURS} AND t::text ~ $2`,
    ],
  },
  ROSTER: {
    why: 'A signed roster holds their inbox id, and when it was added or removed. Changing that would break its signatures.',
    rows: [
      `"RosterUpdate" WHERE ${OF_OUR_ROSTERS} AND (encode(bytes, 'hex') ~ $2 OR encode(bytes, 'escape') ~ $2 OR author ~ $2)`,
      `"RosterWaitingUpdate" WHERE ${OF_OUR_ROSTERS} AND encode(bytes, 'hex') ~ $2`,
      ...['RosterMember', 'RosterLeaver', 'RosterPeer'].map(
        (table) => `"${table}" WHERE ${OF_OUR_ROSTERS} AND "inboxId" ~ $2`,
      ),
      `"RosterHold" WHERE ${IN_OUR_GROUPS} AND "inboxId" ~ $2`,
      `"Roster" WHERE ${OURS} AND "learnedFrom" ~ $2`,
    ],
  },
  TEMPLATE: {
    why: 'A template names them as an admin. Edit and apply it, and erase again.',
    rows: [
      `"Template" WHERE ${OURS} AND terms::text ~ $2`,
      `"Governance" WHERE ${IN_OUR_GROUPS} AND "appliedTerms"::text ~ $2`,
    ],
  },
  UNFINISHED: {
    why: 'An operation or an invitation that names them is still open. Erase again when it has ended.',
    rows: [
      `"OperationResult" WHERE "operationId" IN (SELECT id FROM "Operation" WHERE ${OURS}) AND (member ~* $2 OR "inboxId" ~ $2)`,
      `"Operation" WHERE ${OURS} AND (summary ~* $2 OR "actorId" ~ $2)`,
      `"Invitation" WHERE "inviterInboxId" ~ $2 AND "laneId" IN (SELECT id FROM "Lane" WHERE ${IN_OUR_GROUPS})`,
    ],
  },
  INTEGRITY: {
    why: "They are a witness, or signed records without text on which other messages' checks depend.",
    rows: [
      `"Witness" WHERE ${IN_OUR_GROUPS} AND "inboxId" ~ $2`,
      `"IntegrityRecord" WHERE ${IN_OUR_GROUPS} AND "inboxId" ~ $2`,
      `"Gap" t WHERE ${IN_OUR_GROUPS} AND t::text ~ $2`,
    ],
  },
}

export const REMAINDER_KINDS = Object.keys(REMAINS) as Remainder['kind'][]

export interface Remainder {
  kind: keyof typeof REMAINS
  explanation: string
}

export async function remainsOf(tx: Transaction, communityId: string, pattern: string): Promise<Remainder[]> {
  const remains: Remainder[] = []
  for (const kind of REMAINDER_KINDS) {
    const { why, rows } = REMAINS[kind]
    const any = rows.map((each) => `EXISTS (SELECT FROM ${each})`).join(' OR ')
    if ((await tx.$executeRawUnsafe(`SELECT WHERE ${any}`, communityId, pattern)) > 0)
      remains.push({ kind, explanation: why })
  }
  return remains
}
