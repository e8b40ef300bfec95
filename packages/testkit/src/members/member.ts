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
  /** The client's verdict from XMTP's commit log, once it has one. */
  commitLogForked: boolean | undefined
  /** The entries that it has downloaded from that log, as Rust's debug text. */
  remoteCommitLog: string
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
  /** In a DM, which of the pair's MLS groups holds it. */
  conversationId: string
  /** Set where the client shows a placeholder. 4.6.0 knows no deletion. */
  deleted: 'by-sender' | 'by-admin' | undefined
}

/** Content as it goes on the wire, for what the SDK has no call of its own. */
export interface RawContent {
  /** The content type's own name. */
  type: string
  authority?: string
  body: Uint8Array
  parameters?: Record<string, string>
  /** Only declared: `body` must already be compressed. */
  compression?: 'deflate' | 'gzip'
  fallback?: string
}

export interface MemberConversation {
  view(): Promise<GroupView>
  /** Reads this conversation's news, and no welcomes. */
  sync(): Promise<void>
  /** Oldest first, without the member's own that never reached the network. */
  messages(): Promise<SeenMessage[]>
  texts(): Promise<string[]>
  send(text: string): Promise<string>
  /** These six need 6.0.0 or later. Each returns the new message's id. */
  reply(messageId: string, text: string): Promise<string>
  react(messageId: string, emoji: string): Promise<string>
  sendMarkdown(text: string): Promise<string>
  sendAttachment(filename: string): Promise<string>
  sendRaw(content: RawContent): Promise<string>
  /** Sends XMTP's delete, whether or not the member has the right. */
  deleteMessage(messageId: string): Promise<string>
  /** Gives a message its id and holds it back. It goes out when the conversation is next synced. */
  prepare(text: string): Promise<string>
  sendMany(texts: readonly string[]): Promise<void>
  rename(name: string): Promise<void>
  describe(text: string): Promise<void>
  setAppData(data: string): Promise<void>
  addMembers(inboxIds: readonly string[]): Promise<void>
  removeMembers(inboxIds: readonly string[]): Promise<void>
  addAdmin(inboxId: string): Promise<void>
  removeAdmin(inboxId: string): Promise<void>
  addSuperAdmin(inboxId: string): Promise<void>
  removeSuperAdmin(inboxId: string): Promise<void>
  setPolicy(action: PolicyAction, option: PolicyOption): Promise<void>
  /** 0 turns it off. */
  setDisappearing(ms: number): Promise<void>
  leave(): Promise<void>
}

export interface MemberActions {
  revokeOtherDevices(): Promise<void>
  /** Adds a further address to the inbox. */
  linkWallet(walletKey: Uint8Array): Promise<void>
  createGroup(inboxIds: readonly string[], options?: { name?: string; adminOnly?: boolean }): Promise<string>
  /** Finds before it creates, but only among the DMs that this device has synced. */
  createDm(inboxId: string): Promise<string>
  /** Syncs, and gives the id of the MLS group that the client would now write to. */
  dmId(inboxId: string): Promise<string | undefined>
  /** Syncs, and reads the stitched DM with this inbox, oldest first. Empty while there is none. */
  dmMessages(inboxId: string): Promise<SeenMessage[]>
  /** What this inbox wrote in that DM. */
  dmTextsFrom(inboxId: string): Promise<string[]>
  /** Syncs, and writes in the DM that the client finds or creates. Returns the message's id. */
  sendDm(inboxId: string, text: string): Promise<string>
  conversationIds(): Promise<string[]>
  syncWelcomes(): Promise<void>
  /** Acts as a moderation bot would: streams all messages, and deletes each that holds this word. */
  deleteOnSight(word: string): Promise<void>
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
  /** Of the process that it shares with the other members of its version. */
  pid: number
  addDevice(): Promise<Member>
  /** The other version opens the same database. Use the result from then on. */
  upgrade(sdk: SdkVersion): Promise<Member>
  /**
   * Each call first syncs welcomes and the conversation, unless told not to, and rejects if the client lacks it.
   * In a DM it writes to the very group with that id, and reads all of the pair's.
   */
  in(conversationId: string, options?: { sync?: boolean }): MemberConversation
}

export interface Members {
  create(options?: { sdk?: SdkVersion; walletKey?: Uint8Array }): Promise<Member>
  close(): Promise<void>
}
