import { asInboxId, type Conversation, countable, FIELDS, unpackConversation } from '@reeve/engine'
import type { Cursor } from '@reeve/network'
import { botAuthor, memberAuthor } from '../access/actor.ts'
import { botInboxesOf } from '../bots/bots.ts'
import type { Core } from '../core.ts'
import { noteWelcome } from '../forks/note-trail.ts'
import type { Invitation, Prisma } from '../gen/prisma/client.ts'
import { electActingLane } from '../groups/acting-lane.ts'
import { openGroupState } from '../groups/groups.ts'
import { dmIdAtJoining, project, projectionOf } from '../groups/projection.ts'
import { whyUnavailable } from '../groups/unavailable.ts'
import { asJoinedBy, noteJoinedAfterRestore } from '../restores/recover-lane.ts'
import type { Lane } from '../sync/lane.ts'
import { landMessage, readInFlight } from '../sync/outbox.ts'
import { hasActiveSibling } from '../sync/siblings.ts'
import { type LaneChange, writeLane } from '../sync/write-lane.ts'
import { beginThread } from '../threads/admit.ts'
import { places } from '../vault/places.ts'
import { isAbove } from '../versions/compare.ts'
import { judgeInvitation } from './judge-invitation.ts'
import { isVouched, vouchForWelcome } from './vouch.ts'

/** Deals with the lane's oldest invitation that is new, or that an operator has accepted. */
export async function takeUpInvitation(core: Core, lane: Lane): Promise<Lane | undefined> {
  const invitation = await core.db.invitation.findFirst({
    where: { laneId: lane.id, status: { in: ['RECEIVED', 'ACCEPTED'] }, conversation: { not: null } },
    orderBy: { id: 'asc' },
  })
  if (!invitation?.conversation) return undefined

  const offered = unpackConversation(core.vault.open(invitation.conversation, places.invitation(invitation.id)))
  const vouched = await isVouched(core.db, lane.groupId, invitation)
  const verdict = invitation.status === 'ACCEPTED' ? 'accept' : await judge(core, lane, invitation, offered, vouched)
  if (verdict === 'accept') return join(core, lane, invitation, offered)

  return writeLane(core, lane, {}, async ({ tx, audit }) => {
    // A sibling read the commit just now. The next turn judges again.
    if (!vouched && (await isVouched(tx, lane.groupId, invitation))) return
    const data =
      verdict === 'ask' ? ({ status: 'WAITING' } as const) : ({ status: 'DECLINED', conversation: null } as const)
    await tx.invitation.updateMany({ where: { id: invitation.id }, data })
    if (verdict === 'ignore') return
    audit.push({
      author: memberAuthor(invitation.inviterInboxId),
      action: 'invitation.received',
      subject: invitation.id,
      summary: `Invited ${lane.bot.name} to "${offered.state.attributes.get(FIELDS.name) ?? ''}".`,
    })
  })
}

async function judge(
  core: Core,
  lane: Lane,
  { inviterInboxId }: Invitation,
  offered: Conversation,
  vouched: boolean,
): Promise<ReturnType<typeof judgeInvitation>> {
  const group = await core.db.group.findUniqueOrThrow({ where: { id: lane.groupId } })
  return judgeInvitation({
    inviter: asInboxId(inviterInboxId),
    inviterIsOurBot: (await botInboxesOf(core, lane.community.id)).has(inviterInboxId),
    vouched,
    botIsIn: (await core.db.lane.count({ where: otherInstallationsOf(lane) })) > 0,
    policy: lane.bot.invitations,
    offered,
    trusted:
      group.standing === 'UNTRUSTED'
        ? undefined
        : { ...openGroupState(core, group), kind: group.dmId ? 'dm' : 'group' },
    own: lane.conversation && {
      epoch: lane.conversation.epoch,
      removed: lane.status === 'REMOVED',
      forked: lane.status === 'FORKED',
    },
  })
}

function otherInstallationsOf({ id, groupId, bot }: Lane): Prisma.LaneWhereInput {
  return { groupId, id: { not: id }, status: 'ACTIVE', installation: { botId: bot.id } }
}

async function join(core: Core, lane: Lane, invitation: Invitation, conversation: Conversation): Promise<Lane> {
  const { id, inviterInboxId } = invitation
  // Reeve may have been upgraded while the invitation waited.
  const pausedFor = isAbove(invitation.pausedFor ?? '', core.protocolVersion) ? invitation.pausedFor : null
  const inFlight = await readInFlight(core, lane)
  const dmId = dmIdAtJoining(conversation)
  const change: LaneChange = {
    joined: true,
    isDm: dmId !== null,
    conversation,
    cursor: invitation.cursor as Cursor,
    status: pausedFor ? 'PAUSED' : 'ACTIVE',
    pausedFor,
    mayBeForked: false,
  }

  return writeLane(core, await asJoinedBy(core, lane, invitation), change, async (write) => {
    const { tx, group, audit } = write
    await tx.invitation.updateMany({ where: { id }, data: { status: 'ACCEPTED', conversation: null } })
    if (inFlight) await landMessage(write, inFlight, 'superseded')
    // A new installation of a bot that members know is no news to them.
    const announced = (await tx.lane.count({ where: otherInstallationsOf(lane) })) > 0
    await tx.lane.updateMany({ where: { id: lane.id }, data: { announced, leafKeySince: new Date() } })

    const byOperator = invitation.status === 'ACCEPTED'
    await tx.group.updateMany({
      where: { id: group.id, standing: byOperator ? undefined : 'UNTRUSTED' },
      data: { dmId, standing: byOperator ? 'CONFIRMED' : 'TAKEN_UP' },
    })

    if (!(await hasActiveSibling(tx, lane))) {
      // Whoever asked to leave before may have left and come back since.
      const data = { leaveRequestedAt: null, joinedEpoch: countable(conversation.epoch) }
      await tx.member.updateMany({ where: { groupId: group.id }, data })
      await project(write, projectionOf(conversation, invitation.receivedAt))
    }
    if (dmId) await beginThread(write)
    await noteWelcome(write)
    await noteJoinedAfterRestore(write)
    await vouchForWelcome(write, invitation.epochAuthenticator)
    await electActingLane(write)
    audit.push({
      author: botAuthor(lane.bot),
      action: 'group.joined',
      summary: `Joined, invited by ${inviterInboxId}.`,
    })
    const paused = whyUnavailable(write.lane)
    if (paused) audit.push({ author: botAuthor(lane.bot), action: 'group.paused', summary: paused.message })
  })
}
