import { asInboxId, encodeText } from '@reeve/engine'
import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import type { Wake } from '../sync/jobs.ts'
import { type Letter, pairKey, postLetters } from '../threads/letters.ts'
import type { Entry } from './docket.ts'
import type { Facts } from './facts.ts'
import type { Authority } from './order.ts'
import { until } from './words.ts'

const HOW_TO_APPEAL = 'To appeal, reply here with /appeal and your reasons.'

/** One DM for each member, however many sanctions they got. Someone who is in no group is a stranger, and gets none. */
export async function postNotices(
  core: Core,
  tx: Transaction,
  facts: Facts,
  { communityId, author }: Authority,
  entries: Entry[],
): Promise<Wake> {
  const told = entries.filter(({ sanction: { kind, end } }) => kind !== 'DELETE' && kind !== 'LOCKDOWN' && !end)
  if (told.length === 0) return []
  const { name } = await tx.community.findUniqueOrThrow({ where: { id: communityId }, select: { name: true } })
  const blocks = await tx.thread.findMany({
    where: {
      communityId,
      peerInboxId: { in: told.flatMap(({ sanction }) => sanction.inboxId ?? []) },
      blockedAt: { not: null },
    },
    select: { botId: true, peerInboxId: true },
  })
  const unheard = new Set(blocks.map(({ botId, peerInboxId }) => pairKey(botId, peerInboxId)))

  const letters: Letter[] = []
  for (const [inboxId, theirs] of Map.groupBy(told, ({ sanction }) => sanction.inboxId)) {
    const venue = facts.venues.get(theirs[0]?.sanction.groupId ?? '') ?? facts.seats.get(inboxId ?? '')?.[0]?.venue
    if (!inboxId || !venue) continue
    const lines = [...new Set(theirs.map((entry) => lineOf(entry, facts, name)))]
    // The bot would throw a blocked member's appeal away.
    if (!unheard.has(pairKey(venue.botId, inboxId))) lines.push(HOW_TO_APPEAL)
    const content = encodeText(lines.join('\n'))
    // Anyone can set off a rule in a group of their own, so those notices count against the quota for strangers.
    const purpose = venue.confirmed || !theirs[0]?.sanction.ruleId ? 'notice' : 'answer'
    letters.push({ botId: venue.botId, peer: asInboxId(inboxId), content, author, purpose })
  }
  return postLetters(core, tx, letters)
}

function lineOf({ sanction, strikes }: Entry, { venues }: Facts, community: string): string {
  const { kind, groupId, communityWide, reason } = sanction
  const place = communityWide ? community : `"${venues.get(groupId ?? '')?.name}" (${community})`
  const because = reason ? ` Reason: ${reason}` : ''
  switch (kind) {
    case 'STRIKE':
      return `You got a strike in ${place}, and now have ${strikes}. It counts${until(sanction)}.${because}`
    case 'MUTE':
      return `You are muted in ${place}${until(sanction)}. What you send there will be deleted.${because}`
    case 'REMOVE':
      return `You are being removed from ${place}.${because}`
    case 'BAN':
      return `You are banned from ${place}${until(sanction)}.${because}`
    default:
      return `This is a warning from the moderators of ${place}.${because}`
  }
}
