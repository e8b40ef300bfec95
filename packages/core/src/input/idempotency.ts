import { createHmac } from 'node:crypto'
import { deserialize, serialize } from 'node:v8'
import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import { newId } from '../database/ids.ts'
import { DAY_MS } from '../durations.ts'
import { ReeveError } from '../errors.ts'
import { places } from '../vault/places.ts'
import { text } from './fields.ts'
import { parseInput } from './parse.ts'

const KEPT_MS = 7 * DAY_MS

export const optionalKey = text(255)
  .min(1, 'must not be empty')
  .refine((key) => !key.includes('\0'), 'must not hold NUL')
  .nullish()

const keyed = z.looseObject({ idempotencyKey: optionalKey })

export interface Command {
  name: string
  /** As the caller sent it, with any `idempotencyKey`. */
  input: unknown
  /** What the command is about, if it exists already. Otherwise it gets a new id. */
  resultId?: string
  /** In milliseconds, for a transaction that may take longer than most. */
  timeout?: number
  /** Does the checks and lookups, and returns the writes. */
  prepare(resultId: string): Promise<(tx: Transaction) => Promise<void>>
}

/** Runs a command's writes in one transaction, and at most once for each of an actor's idempotency keys. */
export async function runOnce(core: Core, actor: Actor, command: Command): Promise<{ id: string; repeated: boolean }> {
  const { idempotencyKey: key, ...input } = parseInput(keyed, command.input)
  const claim = key ? { actorId: actor.id, key, fingerprint: fingerprint(core, command.name, input) } : undefined

  const earlier = claim && (await earlierResult(core, claim))
  if (earlier) return { id: earlier, repeated: true }

  const id = command.resultId ?? newId()
  const write = await command.prepare(id).catch(async (error) => {
    // A twin of this request may have won meanwhile, and be the very reason for the refusal.
    if (!(claim && (await earlierResult(core, claim)))) throw error
  })
  if (!write) return runOnce(core, actor, command)
  const won = await core.db.$transaction(
    async (tx) => {
      // This waits for a concurrent holder of the key to commit or roll back.
      const claimed =
        claim && (await tx.idempotencyKey.createMany({ data: { ...claim, resultId: id }, skipDuplicates: true }))
      if (claimed?.count === 0) return false
      await write(tx)
      return true
    },
    { timeout: command.timeout },
  )
  return won ? { id, repeated: false } : runOnce(core, actor, command)
}

interface Removal<Thing> extends Pick<Command, 'name' | 'input' | 'timeout'> {
  /** Also authorises. What it returns must be plain data. */
  find(): Promise<Thing>
  remove(tx: Transaction, thing: Thing): Promise<void>
}

/** The same for a command after which its answer cannot be looked up, so that it is kept with the key. */
export async function removeOnce<Thing>(core: Core, actor: Actor, removal: Removal<Thing>): Promise<Thing> {
  const { name, input, timeout, find, remove } = removal
  const key = parseInput(keyed, input).idempotencyKey
  const where = key ? { actorId_key: { actorId: actor.id, key } } : undefined

  let removed: Thing | undefined
  const { id, repeated } = await runOnce(core, actor, {
    name,
    input,
    timeout,
    async prepare(id) {
      const thing = await find()
      removed = thing
      return async (tx) => {
        const answer = core.vault.seal(serialize(thing), places.removed(id))
        if (where) await tx.idempotencyKey.update({ where, data: { answer } })
        await remove(tx, thing)
      }
    },
  })
  const kept = repeated && where ? (await core.db.idempotencyKey.findUnique({ where }))?.answer : undefined
  return kept ? deserialize(core.vault.open(kept, places.removed(id))) : (removed ?? find())
}

export async function forgetIdempotencyKeys({ db }: Core): Promise<void> {
  const where = { createdAt: { lt: new Date(Date.now() - KEPT_MS) } }
  await db.idempotencyKey.deleteMany({ where })
  await db.firstAnswer.deleteMany({ where })
}

async function earlierResult(
  { db }: Core,
  { actorId, key, fingerprint }: { actorId: string; key: string; fingerprint: string },
): Promise<string | undefined> {
  const earlier = await db.idempotencyKey.findUnique({ where: { actorId_key: { actorId, key } } })
  if (earlier && earlier.fingerprint !== fingerprint) {
    throw new ReeveError('BAD_INPUT', 'idempotencyKey: was already used for a different request.')
  }
  return earlier?.resultId
}

/** Keyed, because the input may hold message text. */
function fingerprint({ vault }: Core, name: string, input: Record<string, unknown>): string {
  const fields = Object.entries(input).toSorted(([a], [b]) => (a < b ? -1 : 1))
  return createHmac('sha256', vault.macKey('idempotency'))
    .update(JSON.stringify([name, fields]))
    .digest('hex')
}
