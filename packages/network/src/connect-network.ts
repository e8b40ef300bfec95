import { Caller } from './caller.ts'
import { fetchCommitLogs, publishCommitLog } from './commit-log.ts'
import { fetchCutover } from './cutover.ts'
import { fetchIdentityUpdates, findInboxes, publishIdentityUpdate, verifySmartWallet } from './identities.ts'
import { fetchKeyPackages, uploadKeyPackage } from './key-packages.ts'
import type { Network } from './network.ts'
import { createPace, type Reserve } from './pacing.ts'
import { publishMessages, publishWelcomes } from './publishing.ts'
import { fetchMessages, fetchWelcomes, newestCursors } from './reading.ts'
import { watchMessages, watchWelcomes } from './watching.ts'

export interface NetworkOptions {
  url: string
  /** Keep within the rate limits of XMTP's own node. On by default; a relay without limits needs none. */
  rateLimits?: boolean
  /** For a client that shares those limits with others. */
  reserve?: Reserve
  /** For each try of a call. */
  deadlineMs?: number
  /** For how long a call is tried again after its first passing fault. */
  retryForMs?: number
  /** PEM certificates to trust in place of the usual ones. */
  ca?: string
}

/** A client of an XMTP v3 node. It dials nothing before its first call. */
export function connectNetwork(options: NetworkOptions): Network {
  const { url, ca, rateLimits = true, deadlineMs = 10_000, retryForMs = 3000 } = options
  const caller = new Caller({ url, ca, deadlineMs }, rateLimits ? createPace(options.reserve) : undefined, retryForMs)
  return {
    publishIdentityUpdate: (update) => publishIdentityUpdate(caller, update),
    fetchIdentityUpdates: (after) => fetchIdentityUpdates(caller, after),
    findInboxes: (addresses) => findInboxes(caller, addresses),
    verifySmartWallet: (signature) => verifySmartWallet(caller, signature),
    uploadKeyPackage: (bytes) => uploadKeyPackage(caller, bytes),
    fetchKeyPackages: (ids) => fetchKeyPackages(caller, ids),
    publishMessages: (messages) => publishMessages(caller, messages),
    publishWelcomes: (welcomes) => publishWelcomes(caller, welcomes),
    fetchMessages: (id, after) => fetchMessages(caller, id, after),
    fetchWelcomes: (id, after) => fetchWelcomes(caller, id, after),
    newestCursors: (ids) => newestCursors(caller, ids),
    publishCommitLog: (records) => publishCommitLog(caller, records),
    fetchCommitLogs: (after) => fetchCommitLogs(caller, after),
    fetchCutover: () => fetchCutover(caller),
    watchMessages: (after, signal) => watchMessages(caller, after, signal),
    watchWelcomes: (after, signal) => watchWelcomes(caller, after, signal),
    close: () => caller.close(),
  }
}
