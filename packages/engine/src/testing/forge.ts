import { type Conversation, enter } from '../conversation/conversation.ts'
import { amendExtensions } from '../conversation/group-extensions.ts'
import { claimedInbox } from '../identity/credential.ts'
import type { InstallationKeys } from '../identity/installation.ts'
import { asInboxId, type InstallationId, installationIdOf } from '../ids.ts'
import { type BuiltCommit, buildCommit } from '../mls/build-commit.ts'
import { epochOf } from '../mls/epoch.ts'
import type { Extension } from '../mls/extensions.ts'
import { parseKeyPackage } from '../mls/key-package.ts'
import { applyProposals } from '../mls/proposals.ts'
import type { Charter } from '../permissions/state-codec.ts'

export interface Forgery extends Partial<Charter> {
  removes?: InstallationId[]
  /** Key packages. */
  adds?: (Uint8Array | undefined)[]
  /** Extension bodies to write as they are; undefined drops the extension. */
  bodies?: [Extension['extensionType'], Uint8Array | undefined][]
}

/** A commit that is sound MLS, made with no regard for XMTP's rules, as a modified client would. */
export function forge(
  { conversation, installation }: { conversation: Conversation; installation: InstallationKeys },
  { removes = [], adds = [], bodies = [], ...terms }: Forgery,
): Promise<BuiltCommit> {
  const { head, current } = conversation.mls
  const amended = amendExtensions(head.context.extensions, conversation.state, { ...conversation.state, ...terms })
  const listed = (amended ?? head.context.extensions).map(
    (entry) => [entry.extensionType, entry.extensionData] as const,
  )
  const extensions = [...new Map([...listed, ...bodies])].flatMap(([extensionType, extensionData]) =>
    extensionData ? [{ extensionType, extensionData }] : [],
  )
  const leaves = current.epoch.senders.map((sender) => sender && installationIdOf(sender.signatureKey))
  const proposals = {
    removes: removes.map((device) => leaves.indexOf(device)),
    adds: adds.flatMap((bytes) => (bytes ? [parseKeyPackage(bytes)] : [])),
    extensions,
  }
  const proposed = applyProposals(head, head.ownLeaf, { ...proposals, extensions: undefined })
  return buildCommit({ head, keyring: current, signingKey: installation.signingKey }, proposals, {
    ...proposed,
    extensions,
  })
}

/** Where a forged commit takes its author, whatever the rules say of it. */
export function mergeForged(conversation: Conversation, { arrival }: BuiltCommit): Conversation {
  return enter({ ...arrival, epoch: epochOf(arrival, (leaf) => claimedInbox(leaf) ?? asInboxId('')) }, conversation)
}
