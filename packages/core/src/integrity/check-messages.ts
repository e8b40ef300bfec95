import { belongsInGraph, checkHeader, hasHeader, type SignedRecord } from '@reeve/engine'
import { sequenceOf } from '@reeve/network'
import type { StoredMessage } from '../messages/store-messages.ts'
import type { LaneWrite } from '../sync/write-lane.ts'
import { recordConflicts } from './conflicts.ts'
import { growGraph } from './grow-graph.ts'
import { keepCiphertexts } from './kept-messages.ts'

const FLAWS = { bad: 'BAD_HEADER', absent: 'DROPPED_HEADER' } as const

/** Gives each new message its state. A page from stock clients alone costs no query. */
export async function checkMessages(write: LaneWrite, messages: readonly StoredMessage[]): Promise<void> {
  const { tx, lane, group } = write
  if (!lane.conversation) return
  const signers = new Set(group.signers)
  const signed: [StoredMessage, SignedRecord][] = []
  const flawed = new Map<StoredMessage, (typeof FLAWS)[keyof typeof FLAWS]>()
  for (const message of messages) {
    if (!belongsInGraph(message.content)) continue
    if (!hasHeader(message.content) && !signers.has(message.senderInstallation)) continue
    const verdict = checkHeader(lane.conversation.id, message)
    if (verdict.kind === 'signed') {
      signed.push([message, verdict.record])
      signers.add(message.senderInstallation)
    } else if (verdict.kind !== 'unknown-version') flawed.set(message, FLAWS[verdict.kind])
  }
  if (signed.length + flawed.size === 0) return

  await growGraph(
    write,
    signed.map(([message, record]) => {
      const { sender: inboxId, cursor, sentAt } = message
      return { record, inboxId, sentAt, sequence: sequenceOf(cursor), messageRowId: message.rowId }
    }),
  )
  await keepCiphertexts(
    write,
    signed.map(([message]) => message),
  )

  const findings = Array.from(flawed, ([{ rowId, sender }, kind]) => {
    return { kind, key: `message/${rowId}`, inboxId: sender, messageRowId: rowId, evidence: [] }
  })
  for (const [conflict, same] of Map.groupBy(findings, ({ kind }) => kind)) {
    const id = { in: same.map(({ messageRowId }) => messageRowId) }
    await tx.message.updateMany({ where: { id }, data: { integrity: 'CONFLICT', conflict } })
  }
  await recordConflicts(write, findings)

  if (signers.size === group.signers.length) return
  const present = new Set<string>([...lane.conversation.state.devices.values()].flat())
  group.signers = [...signers].filter((id) => present.has(id))
  await tx.group.update({ where: { id: group.id }, data: { signers: group.signers }, select: { id: true } })
}
