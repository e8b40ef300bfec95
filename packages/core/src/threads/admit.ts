import type { Transaction } from '../database/connect.ts'
import { DAY_MS, HOUR_MS } from '../durations.ts'
import type { Thread } from '../gen/prisma/client.ts'
import type { ReadMessage } from '../messages/store-messages.ts'
import type { Lane } from '../sync/lane.ts'
import type { LaneWrite } from '../sync/write-lane.ts'
import { leaveIfForked } from './leave-fork.ts'
import { ensureThread, isStranger, type Pair, pairOfLane } from './pair.ts'

const PER_PEER_PER_HOUR = 500
const FROM_STRANGERS_PER_HOUR = 5000

/** A welcome alone begins a thread, as it does in members' apps. */
export async function beginThread({ tx, lane }: LaneWrite): Promise<void> {
  const pair = await pairOfLane(tx, lane)
  if (pair) await ensureThread(tx, pair)
}

/** Of a page of a DM's messages, those to store. The rest are not kept, shown or acted on. */
export async function admitDirectMessages(
  write: LaneWrite,
  messages: ReadMessage[],
  before: Lane,
): Promise<ReadMessage[]> {
  const { tx, lane } = write
  const pair = await pairOfLane(tx, lane)
  if (!pair) return []
  const thread = await lockThread(tx, pair)
  await leaveIfForked(write, before, pair, thread)
  const last = messages.at(-1)
  if (last) {
    await tx.$executeRaw`
      UPDATE "Group" SET "lastUsedAt" = greatest("lastUsedAt", ${last.sentAt}) WHERE id = ${lane.groupId}`
  }

  const fromPeer = messages.filter(({ sender }) => sender === pair.peer)
  const admitted = new Set(fromPeer.length === 0 ? [] : await withinQuota(tx, pair, thread, fromPeer))
  // Two of a community's bots share one row of their DM, and a signal must be new to the one that it is for.
  return messages
    .filter((message) => (message.sender === pair.self ? !isSignal(message) : admitted.has(message)))
    .map((message) => (isSignal(message) ? { ...message, disappearsAfterMs: DAY_MS } : message))
}

function isSignal({ content }: ReadMessage): boolean {
  return content.kind === 'signal'
}

/** Both of its rows where two of the community's bots talk, and always in one order. */
async function lockThread(tx: Transaction, pair: Pair): Promise<Thread> {
  const rows = await tx.$queryRaw<Thread[]>`
    SELECT * FROM "Thread" WHERE "communityId" = ${pair.communityId} AND "dmId" = ${pair.dmId}
    ORDER BY id FOR NO KEY UPDATE`
  const thread = rows.find(({ botId }) => botId === pair.botId)
  if (thread) return thread
  await ensureThread(tx, pair)
  return lockThread(tx, pair)
}

async function withinQuota(
  tx: Transaction,
  pair: Pair,
  thread: Thread,
  messages: ReadMessage[],
): Promise<ReadMessage[]> {
  const hourAgo = new Date(Date.now() - HOUR_MS)
  const hour = thread.hourFrom > hourAgo ? thread : { hourFrom: new Date(), heard: 0 }
  const stranger = await isStranger(tx, pair)
  let room = PER_PEER_PER_HOUR - hour.heard
  if (stranger) {
    const where = { botId: pair.botId, hourFrom: { gt: hourAgo } }
    const { _sum } = await tx.thread.aggregate({ where, _sum: { heard: true } })
    room = Math.min(room, FROM_STRANGERS_PER_HOUR - (_sum.heard ?? 0))
  }

  // A witness in many groups sends signals at the pace of all of them.
  const counted = messages.filter((message) => stranger || !isSignal(message))
  const dropped = new Set(thread.blockedAt ? messages : counted.slice(Math.max(0, room)))
  await tx.thread.updateMany({
    where: { id: thread.id },
    data: {
      hourFrom: hour.hourFrom,
      heard: hour.heard + counted.filter((message) => !dropped.has(message)).length,
      droppedMessages: { increment: dropped.size },
      signalsOnly: !thread.lastWrittenAt && (thread.signalsOnly || messages.some(isSignal)),
    },
  })
  return messages.filter((message) => !dropped.has(message))
}
