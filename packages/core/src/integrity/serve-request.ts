import { allowanceOf, encodeAnswer, type RepairRequest } from '@reeve/engine'
import { botAuthor } from '../access/actor.ts'
import { HOUR_MS, MINUTE_MS } from '../durations.ts'
import type { IntegritySignal } from '../gen/prisma/client.ts'
import type { LaneWrite } from '../sync/write-lane.ts'
import { findForwards } from './find-forwards.ts'
import { sendSignals } from './peers.ts'

/** Only a present member is served. One who is over a limit is told so once, and then hears nothing. */
export async function serveRequest(
  write: LaneWrite,
  { sender: peer, botId }: IntegritySignal,
  request: RepairRequest,
): Promise<void> {
  const { tx, lane, group, audit } = write
  const groupId = group.id
  const now = Date.now()
  const counting = { groupId, until: { gt: new Date(now) } }
  if (await tx.repairEvent.findFirst({ where: { ...counting, kind: 'REFUSED', peer } })) return
  const member = await tx.member.findUnique({ where: { groupId_inboxId: { groupId, inboxId: peer } } })
  if (!member) return

  const served = await tx.repairEvent.findMany({ where: { ...counting, kind: 'SERVED' } })
  const allowance = allowanceOf(
    peer,
    served.map(({ peer: asker, at, messages }) => ({ asker, messages, atMs: at.getTime() })),
    now,
  )
  const isOver = 'waitMs' in allowance
  const answer = isOver
    ? { forwards: [], lacks: [], more: false, retryAfterSeconds: Math.ceil(allowance.waitMs / 1000) }
    : {
        ...(await findForwards(write, request.wanted, { ...allowance, since: member.joinedEpoch })),
        retryAfterSeconds: 0,
      }

  const messages = answer.forwards.length
  const countsForMs = isOver ? allowance.waitMs : messages > 0 ? HOUR_MS : MINUTE_MS
  await tx.repairEvent.createMany({
    data: {
      groupId,
      peer,
      messages,
      kind: isOver ? 'REFUSED' : 'SERVED',
      at: new Date(now),
      until: new Date(now + countsForMs),
    },
  })
  await sendSignals(write, { kind: 'ANSWER', peer, botId }, encodeAnswer({ ...answer, group: request.group }))
  if (!isOver) return
  const summary = `Told a member who asked for too many missing messages to wait ${answer.retryAfterSeconds} seconds.`
  audit.push({ author: botAuthor(lane.bot), action: 'repair.limited', subject: peer, summary })
}
