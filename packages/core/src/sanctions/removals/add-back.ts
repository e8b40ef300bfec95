import { asInboxId } from '@reeve/engine'
import type { Core } from '../../core.ts'
import type { Transaction } from '../../database/connect.ts'
import { newId } from '../../database/ids.ts'
import { insertOperations, planned } from '../../operations/enqueue.ts'
import { alreadyResolved } from '../../operations/named-members.ts'
import { naming } from '../../operations/step.ts'
import { readVenues } from '../facts.ts'
import { withPredecessors } from '../lift.ts'
import type { Authority, Effects } from '../order.ts'
import { addBackMembers } from './planner.ts'

export interface Absence {
  groupId: string
  inboxId: string
}

/** Where the sanctions took members from who are not back. One whose removal is on the network counts as gone. */
export async function absencesOf(
  tx: Transaction,
  communityId: string,
  sanctionIds: readonly string[],
): Promise<Absence[]> {
  return tx.$queryRaw<Absence[]>`
    SELECT DISTINCT r."groupId", r."inboxId"
    FROM "Removal" r JOIN "Operation" o ON o.id = r."operationId"
    WHERE r."sanctionId" = ANY(${await withPredecessors(tx, sanctionIds)}::text[]) AND o."communityId" = ${communityId}
      AND CASE WHEN r."removedAt" IS NULL THEN o.status = 'RUNNING'
        ELSE NOT EXISTS (SELECT FROM "Member" m WHERE m."groupId" = r."groupId" AND m."inboxId" = r."inboxId") END
    ORDER BY r."groupId"`
}

/** Adds members back to the groups that these sanctions took them from, as plain members. */
export async function addBack(
  core: Core,
  tx: Transaction,
  { communityId, author }: Authority,
  sanctionIds: readonly string[],
): Promise<Effects> {
  const absences = Map.groupBy(await absencesOf(tx, communityId, sanctionIds), ({ groupId }) => groupId)
  const venues = [...(await readVenues(tx, communityId, [...absences.keys()])).values()]
  const operations = venues.map(({ id: groupId }) => {
    const members = (absences.get(groupId) ?? []).map(({ inboxId }) => asInboxId(inboxId))
    return {
      ...{ id: newId(), communityId, groupId, author },
      ...planned(addBackMembers, { members }),
      named: members.map(alreadyResolved),
      summary: `Add ${naming(members)} back.`,
    }
  })
  if (operations.length > 0) await insertOperations(core, tx, operations)
  return {
    audit: operations.map(({ id: subject, groupId, summary }) => {
      return { author, action: 'operation.requested', groupId, subject, summary: `Asked: ${summary}` }
    }),
    wake: venues.map(({ laneId }) => ['lane', laneId]),
  }
}
