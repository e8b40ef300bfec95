import { toHex } from '../bytes.ts'
import { ROSTER_FORMAT } from './limits.ts'
import type { Update } from './update.ts'

/** The spec's three fields, what else the signature covers, and both again as bytes, to show which was changed. */
export function updateToJson(update: Update): Record<string, unknown> {
  const { id, author, seq, parents, events, checkpoint, salt, covers } = update
  return {
    signature: toHex(update.signature),
    'clock-value': update.clock,
    events,
    ...{ id, author, nonce: String(update.nonce), seq, parents },
    ...(checkpoint && { checkpoint }),
    ...(salt && { salt }),
    ...(covers && { covers }),
    bytes: Buffer.from(update.bytes).toString('base64'),
    'signature-bytes': Buffer.from(update.signature).toString('base64'),
  }
}

/** Updates go one on each line, so that even broken JSON names its update. */
export function exportLog(chatId: string, updates: readonly Update[]): string {
  const lines = updates.map((update) => JSON.stringify(updateToJson(update)))
  return `{"format":${ROSTER_FORMAT},"chat-id":"${chatId}","updates":[\n${lines.join(',\n')}\n]}\n`
}
