import { attempt } from '../attempt.ts'
import { fromHex } from '../bytes.ts'
import { firstDifference, isRecord } from './difference.ts'
import { updateToJson } from './export.ts'
import { ROSTER_FORMAT } from './limits.ts'
import { Replica } from './replica.ts'
import { decodeUpdate, encodeUpdate, isAuthentic, type Update, type UpdateFields } from './update.ts'

export interface ExportFault {
  /** Counted from 1. Absent if the fault lies outside the updates. */
  update?: number
  updateId?: string
  message: string
}

/** Checks every signature, parent, clock and checkpoint of an exported roster, and works out where it leads. */
export async function verifyExport(text: string): Promise<Replica | ExportFault> {
  const file: unknown = attempt(() => JSON.parse(text))
  if (!isRecord(file)) return syntaxFault(text)
  const { format, 'chat-id': claimedChatId, updates: listed } = file
  if (format !== ROSTER_FORMAT) return { message: `"format" must be ${ROSTER_FORMAT}, the one that this Reeve reads.` }
  if (!Array.isArray(listed) || listed.length === 0) return { message: '"updates" is missing or empty.' }

  const updates: Update[] = []
  for (const [index, json] of listed.entries()) {
    const read = readJson(isRecord(json) ? json : {}, textOf(claimedChatId))
    if ('message' in read) return { update: index + 1, ...read }
    updates.push(read)
  }
  const chatId = updates[0]?.chatId ?? ''
  const changed = firstDifference(claimedChatId, chatId, 'chat-id')
  if (changed) return { message: changed }

  const replica = new Replica(chatId)
  const { refused, log } = await replica.receive(updates, () => true)
  const [fault] = [
    ...refused,
    ...log.waiting.map(({ id }) => ({ id, reason: 'It cites an update that the file lacks.' })),
  ]
    .map(({ id, reason }) => ({
      update: updates.findIndex((each) => each.id === id) + 1,
      updateId: id,
      message: reason,
    }))
    .sort((a, b) => a.update - b.update)
  return fault ?? replica
}

/** An update and its signature are each written twice. The pair that verifies shows what was changed in the rest. */
function readJson(json: Record<string, unknown>, chatId: string): Update | ExportFault {
  const signatures = [fromHex(textOf(json.signature)), fromBase64(json['signature-bytes'])]
  const forms = [
    (): Uint8Array => fromBase64(json.bytes),
    (): Uint8Array => {
      const fields = { ...json, chatId, clock: json['clock-value'], nonce: BigInt(String(json.nonce)) }
      return encodeUpdate(fields as unknown as UpdateFields)
    },
  ]
  let unsigned: Update | undefined
  for (const bytesOf of forms) {
    for (const signature of signatures) {
      const update = attempt(() => decodeUpdate({ bytes: bytesOf(), signature }))
      if (update && isAuthentic(update)) return compare(json, update) ?? update
      if (update?.id === json.id) unsigned = update
    }
  }
  if (!unsigned) return { message: 'Neither its fields nor its bytes are what its author signed.' }
  return {
    updateId: unsigned.id,
    message: '"signature" was changed: it is not its author\'s signature of this update.',
  }
}

function fromBase64(value: unknown): Uint8Array {
  return new Uint8Array(Buffer.from(textOf(value), 'base64'))
}

function textOf(value: unknown): string {
  return typeof value === 'string' ? value : ''
}

function compare(json: Record<string, unknown>, update: Update): ExportFault | undefined {
  const message = firstDifference(json, updateToJson(update))
  return message ? { updateId: update.id, message } : undefined
}

function syntaxFault(text: string): ExportFault {
  const [head = '', ...lines] = text.split('\n')
  const isBroken = (line: string): boolean => attempt(() => JSON.parse(line.replace(/,\r?$/, ''))) === undefined
  const index = /^\{"format".*\[\r?$/.test(head) ? lines.findIndex(isBroken) : -1
  const isUpdate = index >= 0 && (lines[index]?.includes('"events"') || lines[index]?.includes('"signature"'))
  try {
    JSON.parse(text)
    return { message: 'The file is not an exported roster.' }
  } catch (error) {
    const place = /at position \d+.*/.exec(String(error))?.[0]
    return { ...(isUpdate && { update: index + 1 }), message: `The file is not valid JSON${place ? ` ${place}` : ''}.` }
  }
}
