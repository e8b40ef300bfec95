import { z } from 'zod'
import type { Actor } from '../../access/actor.ts'
import { authorise } from '../../access/permissions.ts'
import { appendAudit } from '../../audit/append.ts'
import type { Core } from '../../core.ts'
import { found, ReeveError } from '../../errors.ts'
import { findGroup, type Group } from '../../groups/groups.ts'
import { lockGroup } from '../../groups/lock.ts'
import { whyUnavailable } from '../../groups/unavailable.ts'
import { memberRefs, withDefault } from '../../input/fields.ts'
import { runOnce } from '../../input/idempotency.ts'
import { parseInput } from '../../input/parse.ts'
import { enqueueOperation } from '../../operations/enqueue.ts'
import { namedMembers } from '../../operations/named-members.ts'
import { findOperation, type Operation } from '../../operations/operations.ts'
import { wakeLanes } from '../../sync/due.ts'
import { adopt, isCutOff, namedRoster, type Roster } from '../rosters.ts'
import { compare } from './compare.ts'
import { differencesOf } from './differences.ts'
import { mending } from './follow-roster.ts'
import { earlierLeavers, placeHolds, releaseHolds } from './holds.ts'
import { cancelMending } from './keep-in-line.ts'
import { noteArrival } from './leavers.ts'

/** A group follows one roster, so this replaces any other. Attaching again only changes who may see it. */
export async function attachRoster(core: Core, actor: Actor, input: unknown): Promise<Operation> {
  const { roster, group } = await rosterAndGroup(core, actor, input)
  const { visibleToMembers } = parseInput(z.object({ visibleToMembers: withDefault(z.boolean(), false) }), input)
  const [{ id: rosterId, communityId, name }, groupId] = [roster, group.id]

  const { id } = await runOnce(core, actor, {
    name: 'attachRoster',
    input,
    async prepare(id) {
      const failure = whyUnavailable(group)
      if (failure) throw ReeveError.from(failure)
      if (await isCutOff(core.db, roster, roster.bot.inboxId)) {
        throw new ReeveError(
          'POLICY_DENIED',
          'The bot is no longer on this roster, so its copy is not kept up to date.',
        )
      }
      return async (tx) => {
        await lockGroup(tx, groupId)
        const current = await adopt(tx, rosterId)
        const differences = differencesOf(await compare(tx, current, group))
        const replaced = await tx.rosterAttachment.deleteMany({ where: { groupId, rosterId: { not: rosterId } } })
        if (replaced.count > 0) await cancelMending(tx, groupId)
        const isNew = (await tx.rosterAttachment.count({ where: { groupId } })) === 0
        const columns = { visibleToMembers, operationId: id, dueAt: new Date() }
        const attachment = await tx.rosterAttachment.upsert({
          where: { groupId },
          create: { groupId, rosterId, ...columns },
          update: columns,
        })
        if (isNew) await placeHolds(tx, groupId, await earlierLeavers(tx, groupId), 'LEFT')
        await noteArrival(tx, attachment, current, group)

        await enqueueOperation(core, tx, { id, communityId, groupId, author: actor, ...mending(name, differences) })
        const can = visibleToMembers ? 'can' : 'cannot'
        const summary = `Attached the roster "${name}", which the group's members ${can} read.`
        await appendAudit(core, tx, communityId, [
          { author: actor, action: 'roster.attached', groupId, subject: rosterId, summary },
        ])
      }
    },
  })
  wakeLanes(core, group.lanes)
  core.jobs.add('rosters', communityId)
  return found(await findOperation(core, actor, id), 'operation')
}

/** Nobody is added or removed by this. */
export async function detachRoster(core: Core, actor: Actor, input: unknown): Promise<Roster> {
  const { roster, group } = await rosterAndGroup(core, actor, input)
  const [{ id: rosterId, communityId, name }, groupId] = [roster, group.id]
  await runOnce(core, actor, {
    name: 'detachRoster',
    input,
    resultId: rosterId,
    prepare: async () => async (tx) => {
      await lockGroup(tx, groupId)
      const { count } = await tx.rosterAttachment.deleteMany({ where: { groupId, rosterId } })
      if (count === 0) return
      await cancelMending(tx, groupId)
      const summary = `Detached the roster "${name}".`
      await appendAudit(core, tx, communityId, [
        { author: actor, action: 'roster.detached', groupId, subject: rosterId, summary },
      ])
    },
  })
  return roster
}

/** Lets the bot add again those who were removed or could not be reached. Whoever left must ask for that themselves. */
export async function retryRosterGroup(core: Core, actor: Actor, input: unknown): Promise<Roster> {
  const { roster, group } = await rosterAndGroup(core, actor, input)
  const { members } = parseInput(z.object({ members: memberRefs.nullish() }), input)
  const [{ id: rosterId, communityId, name }, groupId] = [roster, group.id]
  if ((await core.db.rosterAttachment.count({ where: { groupId, rosterId } })) === 0) {
    throw new ReeveError('BAD_INPUT', 'groupId: this group does not follow the roster.')
  }
  await runOnce(core, actor, {
    name: 'retryRosterGroup',
    input,
    resultId: rosterId,
    async prepare() {
      const inboxId = members ? { in: await namedMembers(core).many(members) } : undefined
      return async (tx) => {
        await releaseHolds(
          tx,
          { groupId, rosterId },
          { inboxId, reason: { in: ['REMOVED', 'CONTESTED', 'UNREACHABLE', 'MAY_HAVE_LEFT'] } },
        )
        const summary = `Asked the bot to try again to add members of the roster "${name}".`
        await appendAudit(core, tx, communityId, [
          { author: actor, action: 'roster.retried', groupId, subject: rosterId, summary },
        ])
      }
    },
  })
  core.jobs.add('rosters', communityId)
  return roster
}

async function rosterAndGroup(core: Core, actor: Actor, input: unknown): Promise<{ roster: Roster; group: Group }> {
  const roster = await namedRoster(core, actor, input)
  const named = await findGroup(core, actor, parseInput(z.object({ groupId: z.string() }), input).groupId)
  const group = found(named?.communityId === roster.communityId ? named : undefined, 'group')
  authorise(actor, 'rosters.manage', roster.communityId, group.id)
  return { roster, group }
}
