import { asInboxId } from '@reeve/engine'
import { authorOf } from '../access/actor.ts'
import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import { idsOf } from '../database/paging-each.ts'
import { DAY_MS } from '../durations.ts'
import type { Letter } from '../gen/prisma/client.ts'
import { lockGroup } from '../groups/lock.ts'
import { insertOperations, type NewOperation, planned } from '../operations/enqueue.ts'
import { alreadyResolved } from '../operations/named-members.ts'
import { markDue } from '../sync/due.ts'
import { places } from '../vault/places.ts'
import { answerAllowance } from './answer-quota.ts'
import { chooseLane, type DmLane } from './choose-lane.ts'
import { pairKey } from './letters.ts'
import { ensureThread, type Pair, pairOf } from './pair.ts'
import { sendDirectMessage } from './send-letter.ts'

/** Turns a pair's waiting letters into operations, oldest first. Any number of workers may run it at once. */
export async function dispatchLetters(core: Core, key: string): Promise<void> {
  const { db } = core
  const [botId = '', peer = ''] = key.split('/')
  const pair = pairOf(
    await db.bot.findUniqueOrThrow({ where: { id: botId }, omit: { walletKey: true } }),
    asInboxId(peer),
  )
  // A group is founded only for a letter that will be sent.
  const sendable = await sortOut(db, pair)
  if (sendable.length === 0) return

  await ensureThread(db, pair, { signalsOnly: sendable.every(({ purpose }) => purpose === 'SIGNAL') })
  const lane = await chooseLane(core, pair)
  await db.$transaction(async (tx) => {
    await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtext(${`dispatch ${key}`}))`
    await lockGroup(tx, lane.groupId)
    const letters = await sortOut(tx, pair)
    await insertOperations(
      core,
      tx,
      letters.flatMap((letter) => operationOf(core, pair, lane, letter) ?? []),
    )
    await tx.letter.updateMany({ where: { id: idsOf(letters) }, data: { content: null, dispatchedAt: new Date() } })
    await markDue(tx, { id: lane.id })
  })
  core.jobs.add('lane', lane.id)
}

/** Drops what a block or a quota rules out, and returns what may go now. */
async function sortOut(tx: Transaction, pair: Pair): Promise<Letter[]> {
  const { botId, dmId, peer: peerInboxId } = pair
  const waiting = await tx.letter.findMany({
    where: { botId, peerInboxId, dispatchedAt: null },
    orderBy: { position: 'asc' },
  })
  if (waiting.length === 0) return []
  const blocked = (await tx.thread.count({ where: { botId, dmId, blockedAt: { not: null } } })) > 0
  const answers = waiting.filter(({ purpose }) => purpose === 'ANSWER')
  const { atAll, now } = answers.length === 0 || blocked ? { atAll: 0, now: 0 } : await answerAllowance(tx, pair)

  const signals = blocked ? waiting.filter(({ purpose }) => purpose === 'SIGNAL') : []
  const dropped = pair.self === pair.peer ? waiting : [...answers.slice(atAll), ...signals]
  if (dropped.length > 0) await tx.letter.deleteMany({ where: { id: idsOf(dropped), dispatchedAt: null } })
  const held = new Set([...dropped, ...answers.slice(now)])
  return waiting.filter((letter) => !held.has(letter))
}

function operationOf({ vault }: Core, pair: Pair, lane: DmLane, letter: Letter): NewOperation | undefined {
  if (!letter.content) return undefined
  const content = Buffer.from(vault.open(letter.content, places.letter(letter.id))).toString('base64')
  return {
    ...{ id: letter.id, communityId: pair.communityId, groupId: lane.groupId, laneId: lane.id },
    author: authorOf(letter),
    named: [alreadyResolved(pair.peer)],
    ...planned(sendDirectMessage, { peer: pair.peer, content }),
  }
}

/** The sweep, for letters whose job was lost and answers that had to wait. */
export async function wakeWaitingLetters({ db, jobs }: Core): Promise<void> {
  const pairs = await db.letter.groupBy({ by: ['botId', 'peerInboxId'], where: { dispatchedAt: null } })
  for (const { botId, peerInboxId } of pairs) jobs.add('letters', pairKey(botId, peerInboxId))
}

/** Nobody holds the id of an automatic letter, and bots send signals without end, so their operations go too. */
export async function forgetLetters({ db }: Core): Promise<void> {
  await db.$executeRaw`
    WITH old AS (
      DELETE FROM "Letter" l USING "Operation" o
      WHERE l."dispatchedAt" < ${new Date(Date.now() - DAY_MS)} AND o.id = l.id AND o."finishedAt" IS NOT NULL
      RETURNING l.id, l.purpose
    ), automatic AS (SELECT id FROM old WHERE purpose <> 'REPLY'),
    steps AS (DELETE FROM "OperationStep" WHERE "operationId" IN (SELECT id FROM automatic)),
    results AS (DELETE FROM "OperationResult" WHERE "operationId" IN (SELECT id FROM automatic))
    DELETE FROM "Operation" WHERE id IN (SELECT id FROM automatic)`
}
