import { type Cursor, sequenceOf } from '@reeve/network'
import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { authorise } from '../access/permissions.ts'
import { appendAudit } from '../audit/append.ts'
import { botInboxesOf } from '../bots/bots.ts'
import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import { newId } from '../database/ids.ts'
import { found, ReeveError } from '../errors.ts'
import { findGroup, type Group } from '../groups/groups.ts'
import { lockGroup } from '../groups/lock.ts'
import { whyUnavailable } from '../groups/unavailable.ts'
import { memberRef } from '../input/fields.ts'
import { runOnce } from '../input/idempotency.ts'
import { parseInput } from '../input/parse.ts'
import { namedMembers } from '../operations/named-members.ts'

const MOST_WITNESSES = 8

const naming = z.object({ witness: memberRef })

export async function managedGroup(core: Core, actor: Actor, input: unknown): Promise<Group> {
  const { groupId } = parseInput(z.object({ groupId: z.string() }), input)
  const group = found(await findGroup(core, actor, groupId), 'group')
  authorise(actor, 'integrity.manage', group.communityId, group.id)
  return group
}

/** The witness may join the group later. It is told nothing until it has. */
export async function addWitness(core: Core, actor: Actor, input: unknown): Promise<Group> {
  const group = await managedGroup(core, actor, input)
  const { id: groupId, communityId } = group
  const { witness } = parseInput(naming, input)
  await runOnce(core, actor, {
    name: 'addWitness',
    input,
    resultId: groupId,
    async prepare() {
      const inboxId = await namedMembers(core).one(witness, 'must-be-registered')
      const failure = whyUnavailable(group)
      if (failure?.code === 'BOT_NOT_IN_GROUP') throw ReeveError.from(failure)
      if (group.lanes.every(({ bot }) => bot.inboxId === inboxId)) {
        throw new ReeveError('BAD_INPUT', 'witness: is the bot of this group. Name another bot.')
      }
      const fellow = (await botInboxesOf(core, communityId)).has(inboxId)

      return async (tx) => {
        const { actingLaneId } = await lockGroup(tx, groupId)
        const present = await tx.witness.findMany({ where: { groupId }, select: { inboxId: true } })
        if (present.some((each) => each.inboxId === inboxId)) return
        if (present.length >= MOST_WITNESSES) {
          throw new ReeveError('LIMIT_EXCEEDED', `A group has at most ${MOST_WITNESSES} witnesses. Remove one first.`)
        }
        const { cursor } = await tx.lane.findUniqueOrThrow({ where: { id: actingLaneId } })
        const now = new Date()
        await tx.witness.createMany({
          data: {
            id: newId(),
            groupId,
            inboxId,
            fellow,
            sinceSequence: sequenceOf(cursor as Cursor),
            dueAt: now,
            awaitedSince: now,
          },
        })
        await noteWitnessed(tx, groupId)
        const summary = 'Named a witness, with which the bot compares what it sees.'
        await appendAudit(core, tx, communityId, [
          { author: actor, action: 'witness.added', groupId, subject: inboxId, summary },
        ])
      }
    },
  })
  core.jobs.add('integrity', groupId)
  return group
}

export async function removeWitness(core: Core, actor: Actor, input: unknown): Promise<Group> {
  const group = await managedGroup(core, actor, input)
  const { id: groupId, communityId } = group
  const { witness } = parseInput(naming, input)
  await runOnce(core, actor, {
    name: 'removeWitness',
    input,
    resultId: groupId,
    async prepare() {
      const inboxId = await namedMembers(core).one(witness)
      return async (tx) => {
        await lockGroup(tx, groupId)
        const { count } = await tx.witness.deleteMany({ where: { groupId, inboxId } })
        if (count === 0) return
        // Nothing but its word stands behind these.
        await tx.gap.deleteMany({ where: { groupId, namedBy: inboxId, author: null } })
        await noteWitnessed(tx, groupId)
        await appendAudit(core, tx, communityId, [
          {
            author: actor,
            action: 'witness.removed',
            groupId,
            subject: inboxId,
            summary: 'Stopped comparing with a witness.',
          },
        ])
      }
    },
  })
  return group
}

function noteWitnessed(tx: Transaction, groupId: string): Promise<number> {
  return tx.$executeRaw`
    UPDATE "Group" SET witnessed = EXISTS (SELECT FROM "Witness" WHERE "groupId" = ${groupId}) WHERE id = ${groupId}`
}
