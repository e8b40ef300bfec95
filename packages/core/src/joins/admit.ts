import { asInboxId } from '@reeve/engine'
import { type Author, authorOf } from '../access/actor.ts'
import { appendAudit } from '../audit/append.ts'
import { quotedName } from '../commands/quoted-name.ts'
import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import { newId } from '../database/ids.ts'
import type { InviteCode, JoinRequest } from '../gen/prisma/client.ts'
import { openGroupState } from '../groups/groups.ts'
import { lockGroup } from '../groups/lock.ts'
import { addMembers } from '../members/add-members.ts'
import { startingStatus } from '../operations/approval.ts'
import { enqueueOperation, planned } from '../operations/enqueue.ts'
import { alreadyResolved } from '../operations/named-members.ts'
import { wakeGroup } from '../sync/due.ts'
import { type Ending, endRequest } from './end-request.ts'

interface Admission extends JoinRequest {
  inviteCode: InviteCode
  author: Author
}

/** Failures that say nothing against the asker, so that the next group is worth a try. */
const OF_THE_GROUP = ['LIMIT_EXCEEDED', 'POLICY_DENIED', 'GROUP_PAUSED', 'GROUP_FORKED', 'BOT_NOT_IN_GROUP']

/** Starts adding those who were let in, and ends the requests of those whom the bot has tried to add. */
export async function advanceJoinRequests(core: Core, communityId: string): Promise<void> {
  const requests = await core.db.joinRequest.findMany({
    where: { communityId, status: 'ADDING' },
    orderBy: { id: 'asc' },
    include: { inviteCode: true },
  })
  for (const request of requests) {
    const { actorKind, actorId, actorName } = request
    if (!actorKind || !actorId || !actorName) continue
    const admission = { ...request, author: authorOf({ actorKind, actorId, actorName }) }
    await (request.operationId ? followUp(core, admission, request.operationId) : place(core, admission))
  }
}

async function followUp(core: Core, request: Admission, operationId: string): Promise<void> {
  const { finishedAt, status, errorCode, errorMessage, group } = await core.db.operation.findUniqueOrThrow({
    where: { id: operationId },
    include: { group: { select: { id: true, name: true } } },
  })
  if (!finishedAt || !group) return
  if (status === 'SUCCEEDED') {
    return end(core, request, { status: 'JOINED', answer: `Welcome. I have added you to ${quotedName(group)}.` })
  }
  const remark = errorMessage ?? 'Adding them was cancelled.'
  if (OF_THE_GROUP.includes(errorCode ?? '')) {
    return place(core, { ...request, remark, passedGroups: [...request.passedGroups, group.id] })
  }
  await end(core, request, { status: 'FAILED', answer: 'I could not add you. The moderators can see why.', remark })
}

async function place(core: Core, request: Admission): Promise<void> {
  for (const groupId of request.inviteCode.groupIds) {
    if (request.passedGroups.includes(groupId)) continue
    if (await core.db.$transaction((tx) => reserve(core, tx, request, groupId))) return wakeGroup(core, groupId)
  }
  await end(core, request, {
    status: 'FAILED',
    answer: 'I could not add you: no group has room for you at the moment. Try your code again later.',
    remark: (request.passedGroups.length > 0 && request.remark) || 'Each group of the code is full, or out of reach.',
  })
}

/** False if the group cannot take them. Those who are on their way in take up room already. */
async function reserve(core: Core, tx: Transaction, request: Admission, groupId: string): Promise<boolean> {
  const { id, communityId, operationId: earlier, passedGroups, author } = request
  const { actingLaneId } = await lockGroup(tx, groupId)
  if ((await tx.lane.count({ where: { id: actingLaneId, status: 'ACTIVE' } })) === 0) return false
  const state = openGroupState(core, await tx.group.findUniqueOrThrow({ where: { id: groupId } }))
  const arriving = await tx.joinRequest.findMany({ where: { status: 'ADDING', groupId }, select: { inboxId: true } })
  const member = asInboxId(request.inboxId)
  const expected = new Set([...state.members.keys(), ...arriving.map(({ inboxId }) => inboxId)])
  if (!expected.has(member) && expected.size >= request.inviteCode.fillTo) return false

  const operationId = newId()
  const { count } = await tx.joinRequest.updateMany({
    where: { id, status: 'ADDING', operationId: earlier },
    data: { groupId, operationId, passedGroups },
  })
  if (count === 0) return true
  await enqueueOperation(core, tx, {
    ...{ id: operationId, communityId, groupId },
    author: { ...author, operatorId: request.operatorId ?? undefined },
    ...planned(addMembers, { members: [member] }),
    status: await startingStatus(tx, communityId, state.superAdmins.has(member)),
    summary: `Add ${member}, who asked to join.`,
    named: [alreadyResolved(member)],
  })
  return true
}

async function end(core: Core, request: Admission, ending: Omit<Ending, 'author'>): Promise<void> {
  const { id: subject, communityId, inboxId, author } = request
  const jobs = await core.db.$transaction(async (tx) => {
    const wake = await endRequest(core, tx, request, { ...ending, author })
    if (wake && ending.status === 'FAILED') {
      const summary = `The bot could not add ${inboxId}, who asked to join. ${ending.remark}`
      await appendAudit(core, tx, communityId, [{ author, action: 'join.failed', subject, summary }])
    }
    return wake ?? []
  })
  core.jobs.addAll(jobs)
}
