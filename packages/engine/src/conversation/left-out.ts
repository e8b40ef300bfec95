import type { InboxId, InstallationId } from '../ids.ts'
import type { GroupChange, GroupState } from '../permissions/group-state.ts'
import { type Refusal, refuse } from '../refusal.ts'
import type { Newcomers } from './newcomers.ts'

export interface LeftOut {
  inboxId: InboxId
  refusal: Refusal
}

const NOT_REGISTERED = refuse('NOT_REGISTERED', 'This inbox is not registered on the network.')
const NO_KEY_PACKAGE = refuse(
  'NO_USABLE_DEVICE',
  'This inbox has no device with a valid key package. Its owner should open their XMTP app.',
)
// Members accept a new device only in the commit where its inbox's sequence id first covers it.
const NOT_RETRIED = refuse(
  'NO_USABLE_DEVICE',
  'A device that could not be added cannot be tried again by itself. Remove the member and add them again.',
)

interface Findings {
  /** The members, and those to add who are registered. */
  candidates: ReadonlyMap<InboxId, bigint>
  owners: ReadonlyMap<InstallationId, InboxId>
  adds: Newcomers
}

/** Those for whom the change asks something that cannot be done. */
export function findLeftOut(state: GroupState, change: GroupChange, { candidates, owners, adds }: Findings): LeftOut[] {
  const reasons = new Map<InboxId, Refusal>()
  const gaining = new Set([...adds.values()].map(({ inboxId }) => inboxId))
  for (const inboxId of new Set(change.add).difference(new Set(change.remove)).difference(gaining)) {
    if (!state.members.has(inboxId)) reasons.set(inboxId, candidates.has(inboxId) ? NO_KEY_PACKAGE : NOT_REGISTERED)
    else if (!state.devices.has(inboxId)) reasons.set(inboxId, NOT_RETRIED)
  }
  for (const device of change.readd ?? []) {
    const inboxId = owners.get(device)
    if (inboxId && !adds.has(device))
      reasons.set(inboxId, state.failedDevices.has(device) ? NOT_RETRIED : NO_KEY_PACKAGE)
  }
  return [...reasons].map(([inboxId, refusal]) => ({ inboxId, refusal }))
}
