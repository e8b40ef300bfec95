import {
  type Address,
  type IdentityLogEntry,
  type InboxId,
  inboxIdOfUpdate,
  isInboxId,
  type VerifySmartWallet,
} from '@reeve/engine'
import { batches, sendSideBySide } from './batches.ts'
import type { Caller } from './caller.ts'
import { CLIENT_LIMITS } from './limits.ts'
import { untrusted } from './network-error.ts'

const ETHEREUM = 1

export function publishIdentityUpdate(caller: Caller, update: Uint8Array): Promise<void> {
  return caller.retry(async () => {
    try {
      await caller.once('publish', 1, ({ identity }, options) => identity.publishIdentityUpdate({ update }, options))
    } catch (error) {
      // A node refuses an update that it already holds as a replay, and only the log tells that from a real refusal.
      if (!(await isLogged(caller, update))) throw error
    }
  })
}

async function isLogged(caller: Caller, update: Uint8Array): Promise<boolean> {
  const inboxId = inboxIdOfUpdate(update)
  if (!inboxId) return false
  const { logs } = await caller.once('query', 1, ({ identity }, options) =>
    identity.getIdentityUpdates({ queries: [{ inboxId }] }, options),
  )
  return logs.some(({ entries }) => entries.some((entry) => Buffer.compare(entry.update, update) === 0))
}

export async function fetchIdentityUpdates(
  caller: Caller,
  after: ReadonlyMap<InboxId, bigint>,
): Promise<Map<InboxId, IdentityLogEntry[]>> {
  const found = new Map<InboxId, IdentityLogEntry[]>()
  await sendSideBySide(batches(after, CLIENT_LIMITS.inboxLogs), async (batch) => {
    const queries = batch.map(([inboxId, after]) => ({ inboxId, after }))
    await caller.query(async ({ identity }, options) => {
      const { logs } = await identity.getIdentityUpdates({ queries }, options)
      for (const { inboxId, after } of queries) {
        const entries = logs.find((log) => log.inboxId === inboxId)?.entries
        if (!entries) throw untrusted('no identity log for an inbox that was asked for')
        if (entries.some((entry, i) => entry.sequenceId <= (entries[i - 1]?.sequenceId ?? after))) {
          throw untrusted('an identity log that goes backwards')
        }
        found.set(
          inboxId,
          entries.map(({ sequenceId, update }) => ({ sequenceId, bytes: update })),
        )
      }
    })
  })
  return found
}

export async function findInboxes(caller: Caller, addresses: readonly Address[]): Promise<Map<Address, InboxId>> {
  const found = new Map<Address, InboxId>()
  for (const batch of batches(new Set(addresses), CLIENT_LIMITS.lookups)) {
    const queries = batch.map((identifier) => ({ identifier, kind: ETHEREUM }))
    await caller.query(async ({ identity }, options) => {
      const { matches } = await identity.getInboxIds({ queries }, options)
      const inboxes = new Map(matches.map(({ identifier, inboxId }) => [identifier, inboxId]))
      for (const address of batch) {
        const inboxId = inboxes.get(address)
        if (!inboxId) continue
        if (!isInboxId(inboxId)) throw untrusted('a malformed inbox id')
        found.set(address, inboxId)
      }
    })
  }
  return found
}

export function verifySmartWallet(caller: Caller, signature: Parameters<VerifySmartWallet>[0]): Promise<boolean> {
  return caller.query(async ({ identity }, options) => {
    const { verdicts } = await identity.verifySmartContractWalletSignatures({ signatures: [signature] }, options)
    const [verdict] = verdicts
    if (!verdict || verdict.error) throw untrusted(`no verdict on a smart wallet (${verdict?.error ?? 'no reason'})`)
    return verdict.isValid
  })
}
