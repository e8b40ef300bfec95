import type { InboxId } from '@reeve/engine'
import { authorOf, botAuthor } from '../../access/actor.ts'
import type { Core } from '../../core.ts'
import { MINUTE_MS } from '../../durations.ts'
import type { Failure } from '../../errors.ts'
import { giveUpOn } from '../../operations/progress.ts'
import { rehearse } from '../../operations/rehearse.ts'
import { situationOfLane } from '../../operations/situation.ts'
import type { CommitStep } from '../../operations/step.ts'
import type { ActiveLane, Lane } from '../../sync/lane.ts'
import { ending, type Move, type OpenOperation } from '../../sync/move.ts'
import { writeLane } from '../../sync/write-lane.ts'
import { insertRemovals, type Party } from '../removals/claims.ts'
import { removeSanctioned } from '../removals/planner.ts'
import { bannedAmong, bannedMembersOf, type Cover } from './banned.ts'

const RETRY_AFTER_MS = 10 * MINUTE_MS

/** No commit of Reeve's adds a banned member, whichever operation asks. */
export async function leaveOutBanned(
  core: Core,
  lane: ActiveLane,
  operation: OpenOperation,
  { change: { add = [] } }: CommitStep,
): Promise<Move | undefined> {
  if (lane.isDm || add.length === 0) return undefined
  // A banned address may have been linked to one of them a moment ago.
  const byAddress = { kind: 'BAN', end: null, member: { gte: '0x', lt: '0y', startsWith: '0x' } } as const
  if (await core.db.sanction.findFirst({ where: byAddress, select: { id: true } })) await core.directory.latest(add)

  const banned = await bannedAmong(core.db, lane.community.id, add, lane.groupId)
  if (banned.size === 0) return undefined
  const failures = add
    .filter((member) => banned.has(member))
    .map((member): [InboxId, Failure] => [
      member,
      { code: 'BANNED', message: `${member} is banned. Unban them first.` },
    ])
  const [, unnoted] = failures.find(([member]) => !operation.results.some(({ inboxId }) => inboxId === member)) ?? []
  return unnoted ? ending(operation, unnoted) : { store: (write) => giveUpOn(write, operation.id, failures) }
}

/** Removes the banned members whom someone added, who were there before the bot, or whose address has come to light. */
export async function removeBanned(core: Core, lane: ActiveLane): Promise<Lane | undefined> {
  const { groupId, community, bot } = lane
  const covers = await bannedMembersOf(core.db, community.id, groupId)
  if (covers.length === 0) return undefined

  // From now on it holds for this inbox, even if they unlink the address.
  for (const { id, covered } of covers.filter(({ inboxId }) => inboxId === null)) {
    await core.db.sanction.updateMany({ where: { id, inboxId: null }, data: { inboxId: covered } })
  }

  const situation = await situationOfLane(core, lane)
  const mayDemote = (cover: Cover): boolean => cover.mayDemote && cover.communityId === community.id
  const onHold = await membersOnHold(core, groupId, covers)
  const due = covers.filter((cover) => {
    const plan = { members: [cover.covered], mayDemote: mayDemote(cover) }
    return (
      !onHold.has(cover.covered) && rehearse(situation, (now) => removeSanctioned.nextStep(now, plan)).steps.length > 0
    )
  })
  if (due.length === 0) return undefined

  // A super admin goes in the name of whoever banned them, who therefore cannot approve it.
  const isSuperAdmin = ({ covered }: Cover): boolean => situation.state.superAdmins.has(covered)
  const parties = Map.groupBy(due, (cover) => (isSuperAdmin(cover) ? cover.covered : mayDemote(cover)))
  const partyOf = (first: Cover, all: Cover[]): Party => ({
    ...{ communityId: community.id, groupId, mayDemote: mayDemote(first) },
    author: isSuperAdmin(first) ? { ...authorOf(first), operatorId: first.operatorId ?? undefined } : botAuthor(bot),
    claims: all.map(({ id, covered }) => ({ sanctionId: id, inboxId: covered })),
  })
  return writeLane(core, lane, {}, ({ tx }) =>
    insertRemovals(
      core,
      tx,
      [...parties.values()].flatMap((all) => (all[0] ? partyOf(all[0], all) : [])),
    ),
  )
}

/** Their removal is under way, was called off by an operator since they joined, or came to nothing a moment ago. */
async function membersOnHold({ db }: Core, groupId: string, covers: Cover[]): Promise<Set<string>> {
  const rows = await db.$queryRaw<{ inboxId: string }[]>`
    SELECT r."inboxId" FROM "Removal" r
    JOIN "Operation" o ON o.id = r."operationId"
    JOIN "OperationResult" x ON x."operationId" = o.id AND x."inboxId" = r."inboxId"
    JOIN "Member" m ON m."groupId" = r."groupId" AND m."inboxId" = r."inboxId"
    WHERE r."groupId" = ${groupId} AND r."inboxId" = ANY(${covers.map(({ covered }) => covered)}::text[])
      AND r."removedAt" IS NULL AND x."errorCode" IS DISTINCT FROM 'SANCTION_ENDED'
      AND (o."finishedAt" IS NULL OR (
        r."sanctionId" = ANY(${covers.map(({ id }) => id)}::text[]) AND o."finishedAt" > m."joinedAt" AND (
          (o.status = 'CANCELLED' AND m.role = 'SUPER_ADMIN')
          OR (o.status = 'FAILED' AND o."finishedAt" > ${new Date(Date.now() - RETRY_AFTER_MS)}
            AND o."errorCode" NOT IN
              ('POLICY_DENIED', 'FORBIDDEN', 'GROUP_PAUSED', 'GROUP_FORKED', 'BOT_NOT_IN_GROUP')))))`
  return new Set(rows.map(({ inboxId }) => inboxId))
}
