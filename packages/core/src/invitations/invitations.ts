import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { authorise, authoriseList, visibleTo } from '../access/permissions.ts'
import { appendAudit } from '../audit/append.ts'
import { BOT_QUERY, type Bot, toBot } from '../bots/bots.ts'
import type { Core } from '../core.ts'
import { isId } from '../database/ids.ts'
import { type Page, type PageRequest, readPageById } from '../database/paging.ts'
import { found, ReeveError } from '../errors.ts'
import type { Prisma } from '../gen/prisma/client.ts'
import { GROUP_QUERY, type Group, toGroup } from '../groups/groups.ts'
import { lockGroup } from '../groups/lock.ts'
import { runOnce } from '../input/idempotency.ts'
import { parseInput } from '../input/parse.ts'
import { markDue } from '../sync/due.ts'

export interface Invitation {
  id: string
  communityId: string
  laneId: string
  status: 'WAITING' | 'ACCEPTED' | 'DECLINED'
  bot: Bot
  group: Group
  inviterInboxId: string
  receivedAt: Date
  replacesKnownGroup: boolean
}

const INVITATION_QUERY = {
  omit: { conversation: true },
  include: { lane: { include: { group: GROUP_QUERY, installation: { select: { bot: BOT_QUERY } } } } },
} satisfies Prisma.InvitationDefaultArgs

export function listInvitations(
  core: Core,
  actor: Actor,
  communityId: string,
  page: PageRequest,
): Promise<Page<Invitation>> {
  const limit = authoriseList(actor, 'community.read', communityId)
  const where = { status: 'WAITING', lane: { group: { communityId, id: limit && { in: [...limit] } } } } as const
  return readPageById(page, {
    rows: ({ id, ...query }) => core.db.invitation.findMany({ where: { ...where, id }, ...query, ...INVITATION_QUERY }),
    count: () => core.db.invitation.count({ where }),
    toNode: (row) => toInvitation(core, row),
  })
}

export async function answerInvitation(core: Core, actor: Actor, input: unknown): Promise<Invitation> {
  const { invitationId: id, accept } = parseInput(z.object({ invitationId: z.string(), accept: z.boolean() }), input)
  const { communityId, laneId, group, bot, inviterInboxId } = await requireInvitation(core, actor, id)
  authorise(actor, 'groups.manage', communityId, group.id)
  const status = accept ? 'ACCEPTED' : 'DECLINED'

  await runOnce(core, actor, {
    name: 'answerInvitation',
    input,
    resultId: id,
    prepare: async () => async (tx) => {
      await lockGroup(tx, group.id)
      const current = await tx.invitation.findUniqueOrThrow({ where: { id }, select: { status: true } })
      if (current.status === status) return
      if (current.status !== 'WAITING') {
        throw new ReeveError('ALREADY_DONE', `This invitation was already ${current.status.toLowerCase()}.`)
      }
      await tx.invitation.updateMany({ where: { id }, data: { status, conversation: accept ? undefined : null } })
      await markDue(tx, { id: laneId })
      const summary = `${accept ? 'Accepted' : 'Declined'} the invitation that ${inviterInboxId} sent to ${bot.name}.`
      const action = accept ? 'invitation.accepted' : 'invitation.declined'
      await appendAudit(core, tx, communityId, [{ author: actor, action, groupId: group.id, subject: id, summary }])
    },
  })
  core.jobs.add('lane', laneId)
  return requireInvitation(core, actor, id)
}

async function requireInvitation(core: Core, actor: Actor, id: string): Promise<Invitation> {
  const row = isId(id) ? await core.db.invitation.findUnique({ where: { id }, ...INVITATION_QUERY }) : null
  return found(visibleTo(actor, row && { ...toInvitation(core, row), groupId: row.lane.groupId }), 'invitation')
}

function toInvitation(core: Core, row: Prisma.InvitationGetPayload<typeof INVITATION_QUERY>): Invitation {
  const { id, laneId, lane, inviterInboxId, receivedAt } = row
  return {
    ...{ id, laneId, inviterInboxId, receivedAt },
    communityId: lane.group.communityId,
    status: row.status === 'RECEIVED' ? 'WAITING' : row.status,
    bot: toBot(lane.installation.bot),
    group: toGroup(core, lane.group),
    replacesKnownGroup: row.status === 'WAITING' && lane.status !== 'INVITED',
  }
}
