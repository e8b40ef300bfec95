import type { InboxHistory } from '../identity/history.ts'
import type { InstallationKeys } from '../identity/installation.ts'
import type { InboxId, InstallationId } from '../ids.ts'

/** All that the engine needs from outside. A lookup that rejects is a passing fault, and propagates unchanged. */
export interface Surroundings {
  installation: InstallationKeys
  protocolVersion: string
  now: Date
  /**
   * Verified histories, each reaching at least the given sequence id if the network has it; 'latest' asks the
   * network now. Only well-formed inbox ids are asked for, and each must be answered.
   */
  histories(wanted: ReadonlyMap<InboxId, bigint | 'latest'>): Promise<ReadonlyMap<InboxId, InboxHistory>>
  keyPackages(ids: readonly InstallationId[]): Promise<ReadonlyMap<InstallationId, Uint8Array>>
}

export interface OutgoingMessage {
  data: Uint8Array
  senderHmac: Uint8Array
  shouldPush: boolean
}

export interface SealedWelcome {
  installationId: InstallationId
  hpkePublicKey: Uint8Array
  algorithm: number
  data: Uint8Array
  metadata: Uint8Array
}
