import { FIELDS, toHex } from '@reeve/engine'
import { authorOf, memberAuthor } from '../access/actor.ts'
import { describeChanges } from '../groups/describe-changes.ts'
import { project } from '../groups/projection.ts'
import { vouchForEpoch } from '../invitations/vouch.ts'
import { noteNewcomers } from '../privacy/newcomers.ts'
import { noteRights } from '../protection/rights.ts'
import { noteRosterDrift } from '../rosters/groups/watch-group.ts'
import { screenCommit } from '../rules/screen-commit.ts'
import { noteSanctions } from '../sanctions/note-commit.ts'
import { noteDrift } from '../templates/drift.ts'
import { markDue } from './due.ts'
import type { ReadCommit } from './read-batch.ts'
import { hasActiveSibling } from './siblings.ts'
import type { LaneWrite } from './write-lane.ts'

/** Whichever lane reads a commit first records it: for the others, the group has already left the epoch before it. */
export async function recordCommit(write: LaneWrite, { before, after, at, actor, digest }: ReadCommit): Promise<void> {
  const { tx, group, lane } = write
  if (group.epochAuthenticator !== toHex(before.epochAuthenticator)) return
  if (after.epochAuthenticator === undefined && (await hasActiveSibling(tx, lane))) return

  await project(write, {
    state: after.state,
    epochAuthenticator: after.epochAuthenticator ?? '',
    epoch: before.epoch + 1n,
    at,
    actor,
  })
  if (after.epochAuthenticator) await vouchForEpoch(write, before.state, after.state, after.epochAuthenticator)

  const changes = describeChanges(before.state, after.state)
  const operation = await tx.operation.findFirst({ where: { groupId: group.id, steps: { some: { digest } } } })
  await noteSanctions(write, before.state, after.state, operation)
  if (changes.length === 0) return
  await noteRights(write, before.state, after.state, operation !== null)
  const author = operation ? authorOf(operation) : memberAuthor(actor)
  write.audit.push(...changes.map((change) => ({ ...change, author })))
  await noteNewcomers(write, before.state, after.state)
  await noteRosterDrift(write, { before: before.state, after: after.state, actor, by: operation?.kind })
  await noteDrift(write, { before: before.state, after: after.state, author, by: operation?.kind })
  await screenCommit(write, { before, after, actor, at })

  if (before.state.attributes.get(FIELDS.minVersion) !== after.state.attributes.get(FIELDS.minVersion)) {
    await tx.operation.updateMany({ where: { groupId: group.id, held: true, parentId: null }, data: { held: false } })
    await markDue(tx, { id: group.actingLaneId })
  }
}
