import type { InboxId } from '../ids.ts'
import type { Action } from './actions.ts'
import { type Identifier, kindOf, textOf } from './identifier.ts'
import type { Verified } from './signatures.ts'
import { inboxIdFor } from './wallet.ts'

interface Association {
  addedBy: Identifier | undefined
  /** The chain of a smart wallet. The same address on another chain may have another owner. */
  chainId: bigint | undefined
}

/** Who belongs to an inbox at one point of its log. There is no recovery identifier until it is created. */
export interface Associations {
  recovery: Identifier | undefined
  members: ReadonlyMap<Identifier, Association>
}

type Step<Kind> = Action<Verified> & { kind: Kind }

/** The associations after the action, or why XIP-46 forbids it. */
export function applyAction(inboxId: InboxId, state: Associations, action: Action<Verified>): Associations | string {
  if (action.kind === 'create') return create(inboxId, state, action)
  if (!state.recovery) return 'the inbox has not been created'
  const signer = state.members.get(action.by.signer)
  if (signer && signer.chainId !== action.by.chainId) return 'the wallet signed on another chain than it was added on'
  if (action.kind === 'add') return add(inboxId, state, action)

  if (action.by.signer !== state.recovery) return 'only the recovery identifier may revoke or hand over recovery'
  if (action.by.isLegacy) return 'a legacy key may not act as the recovery identifier'
  return action.kind === 'revoke' ? revoke(state, action.subject) : { ...state, recovery: action.subject }
}

function create(inboxId: InboxId, state: Associations, { subject, by, nonce }: Step<'create'>): Associations | string {
  if (state.recovery) return 'the inbox already exists'
  if (by.signer !== subject) return 'the owner did not sign the creation'
  if (by.isLegacy && nonce !== 0n) return 'a legacy key may only create the inbox with nonce 0'
  if (inboxIdFor(textOf(subject), nonce) !== inboxId) return 'the inbox id does not derive from its owner and nonce'
  return { recovery: subject, members: new Map([[subject, { addedBy: undefined, chainId: by.chainId }]]) }
}

function add(inboxId: InboxId, state: Associations, { subject, by, consent }: Step<'add'>): Associations | string {
  if (consent.signer !== subject) return 'the new member did not sign'
  if (by.signer === subject) return 'nobody may add themselves'
  const isByInstallation = kindOf(by.signer) === 'installation'
  if (isByInstallation && kindOf(subject) === 'installation') return 'an installation may not add an installation'
  if ((by.isLegacy || consent.isLegacy) && !isByInstallation && inboxIdFor(textOf(by.signer), 0n) !== inboxId) {
    return 'a legacy key only counts in the inbox with nonce 0'
  }
  if (!state.members.has(by.signer)) {
    if (by.signer !== state.recovery) return 'the signer is neither a member nor the recovery identifier'
    if (by.isLegacy) return 'a legacy key may not act as the recovery identifier'
  }
  return { ...state, members: new Map(state.members).set(subject, { addedBy: by.signer, chainId: consent.chainId }) }
}

/** The installations that a member added go with it. The wallets and passkeys that it added stay. */
function revoke(state: Associations, revoked: Identifier): Associations {
  const stays = ([member, { addedBy }]: [Identifier, Association]) =>
    member !== revoked && !(addedBy === revoked && kindOf(member) === 'installation')
  return { ...state, members: new Map([...state.members].filter(stays)) }
}
