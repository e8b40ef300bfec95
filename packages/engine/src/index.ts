export { fromHex, toHex } from './bytes.ts'
export { type Content, decodeContent, signalBody } from './content/content.ts'
export { isDeletable } from './content/deletable.ts'
export { disappearsAfterMs } from './content/disappearing.ts'
export {
  encodeDelete,
  encodeLeaveRequest,
  encodeReply,
  encodeSignal,
  encodeText,
  withParameter,
} from './content/encode-content.ts'
export { type Shown, showContent } from './content/shown.ts'
export { abandonCommit, type Conversation, isStillReadable } from './conversation/conversation.ts'
export { createDm, createGroup } from './conversation/create.ts'
export type { LeftOut } from './conversation/left-out.ts'
export type { Received } from './conversation/outcome.ts'
export { type Preparation, prepareCommit } from './conversation/prepare-commit.ts'
export { receive } from './conversation/receive.ts'
export { sealMessage } from './conversation/seal-message.ts'
export { sealPackedWelcomes } from './conversation/seal-welcomes.ts'
export { skipGenerations } from './conversation/skip-generations.ts'
export type { OutgoingMessage, SealedWelcome, Surroundings } from './conversation/surroundings.ts'
export { openWelcome } from './conversation/welcomes.ts'
export { dmIdOf } from './dms/dm-id.ts'
export * from './forks/index.ts'
export { extendHistory, type IdentityLogEntry, inboxIdOfUpdate } from './identity/extend-history.ts'
export { emptyHistory, type InboxHistory, identifiersOf, installationsAt } from './identity/history.ts'
export { generateInstallation, type InstallationKeys } from './identity/installation.ts'
export { createKeyPackage, inspectKeyPackage } from './identity/key-packages.ts'
export { signGrant, signRegistration, signRevocation } from './identity/sign-updates.ts'
export type { VerifySmartWallet } from './identity/signatures.ts'
export { decodeHistory, encodeHistory } from './identity/stored-history.ts'
export { addressOf, generateWalletKey, inboxIdFor, signWithWallet } from './identity/wallet.ts'
export {
  type Address,
  asAddress,
  asConversationId,
  asInboxId,
  asInstallationId,
  asMessageId,
  type ConversationId,
  type InboxId,
  type InstallationId,
  isInboxId,
  type MessageId,
} from './ids.ts'
export * from './integrity/index.ts'
export { readHeader } from './mls/header.ts'
export { FIELDS } from './permissions/fields.ts'
export { applyChange, type GroupChange, type GroupState, MAX_MEMBERS, roleOf } from './permissions/group-state.ts'
export { judgeChange } from './permissions/judge-change.ts'
export {
  fieldPolicy,
  optionOf,
  type Policy,
  type PolicyOption,
  type PolicySet,
  permits,
  type Role,
} from './permissions/policy.ts'
export { type Preset, presetPolicies } from './permissions/presets.ts'
export { decodeGroupState, encodeGroupState } from './permissions/stored-state.ts'
export { quote, type Refusal, type RefusalCode } from './refusal.ts'
export * from './roster/index.ts'
export { changedParts } from './storage/changed-parts.ts'
export { fromParts } from './storage/from-parts.ts'
export { packConversation, unpackConversation } from './storage/packed.ts'
export type { VersionBand } from './versions/band.ts'
export { heldBackUntil } from './versions/hold-back.ts'
export { compareVersions, isPlainVersion, PROTOCOL_VERSION } from './versions/version.ts'
