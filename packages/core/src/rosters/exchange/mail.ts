import { ROSTER_LIMITS, signalBody } from '@reeve/engine'
import { newId } from '../../database/ids.ts'
import type { RosterMailKind } from '../../gen/prisma/client.ts'
import type { ReadMessage } from '../../messages/store-messages.ts'
import type { LaneWrite } from '../../sync/write-lane.ts'
import { AUTOMATIC } from '../../threads/letters.ts'
import { places } from '../../vault/places.ts'
import { LEAVERS_SIGNAL } from '../groups/leavers.ts'
import { RIDER_BYTES, RIDER_KEYS } from './riders.ts'
import { ROSTER_SIGNAL } from './send.ts'

const WAITING_PER_SENDER = 200
const SIGNALS = [
  ['SIGNAL', ROSTER_SIGNAL],
  ['LEAVERS', LEAVERS_SIGNAL],
] as const
const REQUEST = /^\/(leave|rejoin)(?:\s+(.{1,100}))?$/i

/** Only puts things aside: verifying them here would hold up the lane, and take locks out of order. */
export async function collectRosterMail(write: LaneWrite, messages: readonly ReadMessage[]): Promise<void> {
  const { core, tx, lane } = write
  const mail = messages
    .filter(({ sender }) => sender !== lane.keys.inboxId)
    .flatMap((message) => itemsIn(message, lane.isDm).map((item) => ({ ...item, sender: message.sender })))
  if (mail.length === 0) return

  const communityId = lane.community.id
  const waiting = await tx.rosterMail.groupBy({ by: ['sender'], where: { communityId }, _count: true })
  const counts = new Map(waiting.map(({ sender, _count }) => [sender, _count]))
  const data = mail.flatMap(({ kind, sender, body }) => {
    const count = counts.get(sender) ?? 0
    if (count >= WAITING_PER_SENDER) return []
    counts.set(sender, count + 1)
    const id = newId()
    return { id, communityId, botId: lane.bot.id, sender, kind, body: core.vault.seal(body, places.rosterMail(id)) }
  })
  await tx.rosterMail.createMany({ data })
  write.wake.push(['rosters', communityId])
}

function itemsIn({ content }: ReadMessage, isDm: boolean): { kind: RosterMailKind; body: Uint8Array }[] {
  const items = RIDER_KEYS.flatMap((key): ReturnType<typeof itemsIn> => {
    const rider = content.parameters.get(key)
    return rider && rider.length <= 2 * RIDER_BYTES ? [{ kind: 'RIDER', body: Buffer.from(rider, 'base64') }] : []
  })
  if (!isDm) return items

  for (const [kind, name] of SIGNALS) {
    const body = signalBody(content, name)
    if (body && body.length <= ROSTER_LIMITS.parcelBytes) items.push({ kind, body })
  }
  const [, word, name = ''] = REQUEST.exec(content.text?.slice(0, 200).trim() ?? '') ?? []
  if (word && content.kind !== 'reaction' && !content.parameters.has(AUTOMATIC)) {
    items.push({ kind: word.toLowerCase() === 'leave' ? 'LEAVE' : 'REJOIN', body: Buffer.from(name) })
  }
  return items
}
