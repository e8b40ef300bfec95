import { roleOf } from '@reeve/engine'
import { authorColumns, memberAuthor } from '../access/actor.ts'
import type { Act, Asked } from '../commands/asked.ts'
import { digestOfCode } from '../commands/codes.ts'
import { quotedName } from '../commands/quoted-name.ts'
import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import { newId } from '../database/ids.ts'
import { DAY_MS, HOUR_MS } from '../durations.ts'
import type { InviteCode } from '../gen/prisma/client.ts'
import { openGroupState } from '../groups/groups.ts'
import { isBanned, isLockedDown } from '../sanctions/index.ts'
import { readBotAuthor } from '../threads/letters.ts'
import { type InviteCodeStatus, statusOf } from './invite-codes.ts'

const WRONG_CODES_PER_HOUR = 5
const WAITING_PER_CODE = 1000
const REQUESTS_PER_DAY = 5

const SPENT: Record<InviteCodeStatus, string | undefined> = {
  ACTIVE: undefined,
  REVOKED: 'That invite code has been revoked.',
  EXPIRED: 'That invite code has expired.',
  USED_UP: 'That invite code has been used up.',
}

export function askToJoin(core: Core, asked: Asked, typed: string): Act {
  const { communityId, botId, sender: inboxId } = asked
  return async (tx) => {
    const wrong = await tx.chatCommand.count({
      where: {
        communityId,
        senderInboxId: inboxId,
        wrongCode: true,
        createdAt: { gt: new Date(Date.now() - HOUR_MS) },
      },
    })
    if (wrong >= WRONG_CODES_PER_HOUR) return { answer: 'You have sent too many wrong codes. Try again in an hour.' }

    // The lock makes the last use go to one asker.
    const [code] = await tx.$queryRaw<InviteCode[]>`
      SELECT * FROM "InviteCode" WHERE digest = ${digestOfCode(core, typed)} AND "communityId" = ${communityId}
      FOR NO KEY UPDATE`
    if (!code) return { answer: 'I know no such invite code. Check it for typing mistakes.', wrongCode: true }
    const refusal = await whyRefused(tx, asked, code)
    if (refusal) return { answer: refusal }

    const remark = await whyUnsafe(core, tx, asked, code)
    const waits = code.needsApproval || remark !== undefined
    const id = newId()
    await tx.inviteCode.updateMany({ where: { id: code.id }, data: { uses: { increment: 1 } } })
    await tx.joinRequest.createMany({
      data: {
        ...{ id, communityId, inviteCodeId: code.id, inboxId, botId, remark },
        ...(waits ? { status: 'WAITING' } : { status: 'ADDING', ...authorColumns(await readBotAuthor(tx, botId)) }),
      },
    })
    const summary = `Asked to join with the invite code "${code.name}".`
    return {
      answer: waits ? 'The moderators have your request to join, and I will tell you what they decide.' : undefined,
      audit: [{ author: memberAuthor(inboxId), action: 'join.requested', subject: id, summary }],
    }
  }
}

async function whyRefused(
  tx: Transaction,
  { communityId, sender: inboxId }: Asked,
  code: InviteCode,
): Promise<string | undefined> {
  const { id: inviteCodeId, groupIds } = code
  const membership = await tx.member.findFirst({
    where: { inboxId, groupId: { in: groupIds } },
    select: { group: { select: { name: true } } },
  })
  if (membership) return `You are a member of ${quotedName(membership.group)} already.`
  const open = await tx.joinRequest.count({
    where: {
      communityId,
      inboxId,
      status: { in: ['WAITING', 'ADDING'] },
      inviteCode: { groupIds: { hasSome: groupIds } },
    },
  })
  if (open > 0) return 'I have your request already, and will tell you how it ends.'

  const spent = SPENT[statusOf(code)]
  if (spent) return spent
  if (await isBannedFromAny(tx, code, inboxId)) {
    return 'You are banned, so I cannot add you. To appeal, send /appeal and why.'
  }

  const today = await tx.joinRequest.count({
    where: { communityId, inboxId, inviteCodeId, createdAt: { gt: new Date(Date.now() - DAY_MS) } },
  })
  if (today >= REQUESTS_PER_DAY) return 'You have asked too often today. Try again tomorrow.'
  const waiting = await tx.joinRequest.count({ where: { inviteCodeId, status: 'WAITING' } })
  return waiting < WAITING_PER_CODE ? undefined : 'Too many people are waiting to join. Try again later.'
}

/** A ban from one of a code's groups counts for them all, or it would only move someone to the next. */
export async function isBannedFromAny(tx: Transaction, code: InviteCode, inboxId: string): Promise<boolean> {
  for (const groupId of code.groupIds) if (await isBanned(tx, code.communityId, inboxId, groupId)) return true
  return false
}

/** What an operator should look at, even where the code asks for no approval. */
async function whyUnsafe(
  core: Core,
  tx: Transaction,
  { sender }: Asked,
  code: InviteCode,
): Promise<string | undefined> {
  const groups = await tx.group.findMany({ where: { id: { in: code.groupIds } } })
  for (const group of groups) {
    if (roleOf(openGroupState(core, group), sender) !== 'member') {
      return `They are still listed as an admin of ${quotedName(group)}, and would be one again.`
    }
    if (await isLockedDown(tx, group.id)) return `They asked while ${quotedName(group)} was locked down.`
  }
  return undefined
}
