import type { GroupState, InboxId } from '@reeve/engine'
import { type Author, botAuthor } from '../access/actor.ts'
import type { Core } from '../core.ts'
import { HOUR_MS } from '../durations.ts'
import type { OperationKind } from '../gen/prisma/client.ts'
import type { Group } from '../groups/groups.ts'
import { planned } from '../operations/enqueue.ts'
import { rehearse } from '../operations/rehearse.ts'
import { situationOfLane } from '../operations/situation.ts'
import { termsDuring } from '../sanctions/lockdown/policies.ts'
import { markDue } from '../sync/due.ts'
import type { Duty } from '../sync/duties.ts'
import type { ActiveLane } from '../sync/lane.ts'
import type { LaneWrite } from '../sync/write-lane.ts'
import { cancelRepairs } from './cancel-repairs.ts'
import { peopleIn, repairDrift } from './conform.ts'
import { differences, storedTerms, type Terms } from './terms.ts'

const REPAIRS_PER_HOUR = 3
const LOCKDOWN = { select: { lockedDown: true } } as const

interface Governed {
  terms: Terms
  appliedAt: Date
  repairs: boolean
}

/** How the group differs from its template as that was last applied to it. */
export function driftOf({ state, governance, lockedDown }: Group): string[] {
  return governance?.appliedTerms
    ? differences(state, termsDuring(lockedDown, storedTerms(governance.appliedTerms)))
    : []
}

export async function noteDrift(
  write: LaneWrite,
  {
    before,
    after,
    author,
    by,
  }: { before: GroupState; after: GroupState; author: Author; by: OperationKind | undefined },
): Promise<void> {
  if (by === 'CONFORM_TO_TEMPLATE' || by === 'REPAIR_DEVICES' || by === 'LIFT_LOCKDOWN') return
  const governed = await governanceOf(write)
  if (!governed) return
  const drift = new Set(differences(after, governed.terms)).difference(new Set(differences(before, governed.terms)))
  if (drift.size === 0) return

  write.audit.push({
    author,
    action: 'template.drifted',
    summary: `Moved the group away from its template. To mend it: ${[...drift].join(' ')}`,
  })
  // Undoing an operator's own change could give a role back to someone whom they have just dismissed.
  if (by) return suspendRepair(write, governed, 'An operator changed the group against its template.')
  if (!governed.repairs) return
  if (await isTugOfWar(write, governed.appliedAt)) {
    await suspendRepair(
      write,
      governed,
      `Members changed the group again after ${REPAIRS_PER_HOUR} repairs within an hour.`,
    )
  } else await markDue(write.tx, { id: write.group.actingLaneId })
}

/** Someone who asks to leave is not dragged back in because a template names them. */
export async function respectLeave(write: LaneWrite, member: InboxId): Promise<void> {
  const governed = await governanceOf(write)
  if (governed && peopleIn(governed.terms).some(({ inboxId }) => inboxId === member)) {
    await suspendRepair(write, governed, `${member}, whom the template requires, asked to leave.`)
  }
}

export async function driftRepair(core: Core, lane: ActiveLane): Promise<Duty | undefined> {
  const governance = await core.db.governance.findUnique({
    where: { groupId: lane.groupId, suspendedBecause: null, template: { repairDrift: true } },
    include: { group: LOCKDOWN },
  })
  if (!governance?.appliedTerms) return undefined
  const terms = termsDuring(governance.group.lockedDown, storedTerms(governance.appliedTerms))
  const drift = differences(lane.conversation.state, terms)
  if (drift.length === 0) return undefined

  const { steps } = rehearse(await situationOfLane(core, lane), (now) => repairDrift.nextStep(now, { terms }))
  if (steps.length === 0) return undefined
  const absent = peopleIn(terms).filter(({ inboxId }) => inboxId && !lane.conversation.state.members.has(inboxId))
  return {
    ...planned(repairDrift, { terms }),
    named: absent,
    approvedBy: governance.approvedBy,
    summary: drift.join(' '),
  }
}

async function governanceOf({ tx, group }: LaneWrite): Promise<Governed | undefined> {
  const row = await tx.governance.findUnique({
    where: { groupId: group.id },
    include: { template: true, group: LOCKDOWN },
  })
  if (!row?.appliedAt) return undefined
  const repairs = row.template.repairDrift && row.suspendedBecause === null
  return { terms: termsDuring(row.group.lockedDown, storedTerms(row.appliedTerms)), appliedAt: row.appliedAt, repairs }
}

async function isTugOfWar({ tx, group }: LaneWrite, appliedAt: Date): Promise<boolean> {
  const since = new Date(Math.max(appliedAt.getTime(), Date.now() - HOUR_MS))
  const repairs = await tx.operation.count({
    where: { groupId: group.id, kind: 'REPAIR_DRIFT', createdAt: { gt: since }, steps: { some: { status: 'DONE' } } },
  })
  return repairs >= REPAIRS_PER_HOUR
}

/** It is noted for a template that does not repair too, since that can be turned on later. */
async function suspendRepair(
  { tx, group, lane, audit }: LaneWrite,
  { repairs }: Governed,
  because: string,
): Promise<void> {
  await tx.governance.updateMany({
    where: { groupId: group.id, suspendedBecause: null },
    data: { suspendedBecause: because },
  })
  if (!repairs) return
  await cancelRepairs(tx, [group.id])
  const summary = `Stopped repairing drift until the template is applied again. ${because}`
  audit.push({ author: botAuthor(lane.bot), action: 'template.repair_suspended', summary })
}
