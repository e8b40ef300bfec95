import type { Address, InboxId, InstallationId } from '@reeve/engine'

export type SdkVersion = '4.6.0' | '6.0.0' | 'nightly'

type PolicyAction = 'addMember' | 'removeMember' | 'addAdmin' | 'removeAdmin' | 'name' | 'description' | 'imageUrl'
type PolicyOption = 'ALLOW' | 'DENY' | 'ADMIN' | 'SUPER_ADMIN'

/** What a member's own client shows. Every list is sorted. */
export interface GroupView {
  name: string
  description: string
  imageUrl: string
  appData: string
  disappearAfterMs: number | undefined
  epoch: string
  /** The start of it in hex, which is all that the client tells. Empty if its commit log lacks this epoch. */
  epochAuthenticator: string
  active: boolean
  pausedFor: string | undefined
  maybeForked: boolean
  members: string[]
  admins: string[]
  superAdmins: string[]
  installations: string[]
  /** All `OTHER` in a DM, whose policies the client does not show. */
  policies: Record<PolicyAction, PolicyOption | 'OTHER'>
}

export interface SeenMessage {
  id: string
  sender: string
  /** The content type's own name, such as `text` or `group_updated`. */
  type: string
  text: string | undefined
}

export interface MemberConversation {
  view(): Promise<GroupView>
  /** Oldest first, without the member's own that never reached the network. */
  messages(): Promise<SeenMessage[]>
  texts(): Promise<string[]>
  send(text: string): Promise<string>
  sendMany(texts: readonly string[]): Promise<void>
  rename(name: string): Promise<void>
  describe(text: string): Promise<void>
  addMembers(inboxIds: readonly string[]): Promise<void>
  removeMembers(inboxIds: readonly string[]): Promise<void>
  addAdmin(inboxId: string): Promise<void>
  removeAdmin(inboxId: string): Promise<void>
  addSuperAdmin(inboxId: string): Promise<void>
  removeSuperAdmin(inboxId: string): Promise<void>
  setPolicy(action: PolicyAction, option: PolicyOption): Promise<void>
  setDisappearing(ms: number): Promise<void>
  leave(): Promise<void>
}

export interface MemberActions {
  revokeOtherDevices(): Promise<void>
  createGroup(inboxIds: readonly string[], options?: { name?: string; adminOnly?: boolean }): Promise<string>
  createDm(inboxId: string): Promise<string>
  conversationIds(): Promise<string[]>
  /** Opens the client's own stream of all messages, and new conversations. */
  startStreaming(): Promise<void>
  /** The texts which that stream has delivered so far. Syncs nothing. */
  streamedTexts(): Promise<string[]>
}

export interface MemberIds {
  inboxId: InboxId
  address: Address
  installationId: InstallationId
}

/** One installation of an unmodified official client. An error of the SDK rejects the call with its message. */
export interface Member extends MemberIds, MemberActions {
  sdk: SdkVersion
  addDevice(): Promise<Member>
  /** The other version opens the same database. Use the result from then on. */
  upgrade(sdk: SdkVersion): Promise<Member>
  /** Each call first syncs welcomes and the conversation, unless told not to, and rejects if the client lacks it. */
  in(conversationId: string, options?: { sync?: boolean }): MemberConversation
}

export interface Members {
  create(options?: { sdk?: SdkVersion; walletKey?: Uint8Array }): Promise<Member>
  close(): Promise<void>
}
