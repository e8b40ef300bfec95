import { toHex } from './bytes.ts'

declare const brand: unique symbol
type Branded<Name extends string> = string & { readonly [brand]: Name }

/** Lower-case hex when honest. A group's role lists are free text, so never decode one as hex. */
export type InboxId = Branded<'InboxId'>
/** The installation's Ed25519 public key, in lower-case hex. */
export type InstallationId = Branded<'InstallationId'>
/** The MLS group id, in lower-case hex. */
export type ConversationId = Branded<'ConversationId'>
export type MessageId = Branded<'MessageId'>
/** An Ethereum address: `0x` and lower-case hex. */
export type Address = Branded<'Address'>

export const asInboxId = (trusted: string): InboxId => trusted as InboxId
export const asInstallationId = (trusted: string): InstallationId => trusted as InstallationId
export const asConversationId = (trusted: string): ConversationId => trusted as ConversationId
export const asMessageId = (trusted: string): MessageId => trusted as MessageId
export const asAddress = (trusted: string): Address => trusted as Address

export function isInboxId(text: string): text is InboxId {
  return /^[0-9a-f]{64}$/.test(text)
}

export function installationIdOf(publicKey: Uint8Array): InstallationId {
  return asInstallationId(toHex(publicKey))
}
