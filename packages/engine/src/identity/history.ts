import { type Address, asAddress, asInstallationId, type InboxId, type InstallationId } from '../ids.ts'
import type { Associations } from './associations.ts'
import { type IdentifierKind, kindOf, textOf } from './identifier.ts'

interface Revision {
  sequenceId: bigint
  installations: readonly InstallationId[]
}

/** An inbox's identity log, verified and replayed. */
export interface InboxHistory {
  inboxId: InboxId
  /** The newest update's id; 0n for an inbox that is not registered. */
  sequenceId: bigint
  addresses: readonly Address[]
  associations: Associations
  usedSignatures: ReadonlySet<string>
  /** One per update, oldest first: groups name a member's devices by the id of an update. */
  revisions: readonly Revision[]
}

export function assembleHistory(parts: Omit<InboxHistory, 'sequenceId' | 'addresses'>): InboxHistory {
  return {
    ...parts,
    sequenceId: parts.revisions.at(-1)?.sequenceId ?? 0n,
    addresses: membersOfKind(parts.associations, 'ethereum').map(asAddress),
  }
}

export function emptyHistory(inboxId: InboxId): InboxHistory {
  const associations = { recovery: undefined, members: new Map() }
  return assembleHistory({ inboxId, associations, usedSignatures: new Set(), revisions: [] })
}

export function revisionOf(associations: Associations, sequenceId: bigint): Revision {
  return { sequenceId, installations: membersOfKind(associations, 'installation').map(asInstallationId) }
}

/** The wallets and passkeys that belong to the inbox now. */
export function identifiersOf({ associations }: InboxHistory): { kind: 'ethereum' | 'passkey'; identifier: string }[] {
  return (['ethereum', 'passkey'] as const).flatMap((kind) =>
    membersOfKind(associations, kind).map((identifier) => ({ kind, identifier })),
  )
}

/** Undefined unless the log holds an update with exactly this id. */
export function installationsAt(history: InboxHistory, sequenceId: bigint): readonly InstallationId[] | undefined {
  return history.revisions.findLast((revision) => revision.sequenceId === sequenceId)?.installations
}

function membersOfKind({ members }: Associations, kind: IdentifierKind): string[] {
  return [...members.keys()].filter((member) => kindOf(member) === kind).map(textOf)
}
