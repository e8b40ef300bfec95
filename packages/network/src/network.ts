import type {
  Address,
  ConversationId,
  IdentityLogEntry,
  InboxId,
  InstallationId,
  OutgoingMessage,
  SealedWelcome,
  SignedVerdict,
  VerifySmartWallet,
} from '@reeve/engine'
import type { Cursor } from './cursor.ts'

export interface NetworkMessage {
  cursor: Cursor
  data: Uint8Array
  sentAt: Date
}

export interface NetworkWelcome {
  cursor: Cursor
  sentAt: Date
  /** Undefined for a pointer or an unknown kind, which only move the cursor. */
  welcome: Omit<SealedWelcome, 'installationId'> | undefined
}

export type LogRecord = SignedVerdict & { cursor: Cursor }
export type NewLogRecord = SignedVerdict & { id: ConversationId }

/** Oldest first. A page may be short and still have more after it. */
export interface Page<T> {
  items: T[]
  more: boolean
}

/** News that something arrived. Order and completeness come only from a fetch. */
export interface Hint<Id> {
  id: Id
  cursor: Cursor
}

/**
 * Every method takes any number of items, and rejects only with a NetworkError.
 * Publishing the same bytes again is never an error.
 */
export interface Network {
  publishIdentityUpdate(update: Uint8Array): Promise<void>
  /** Answers for every inbox asked, with the entries after the given sequence id. */
  fetchIdentityUpdates(after: ReadonlyMap<InboxId, bigint>): Promise<Map<InboxId, IdentityLogEntry[]>>
  findInboxes(addresses: readonly Address[]): Promise<Map<Address, InboxId>>
  /** An outage rejects: it is never `false`. */
  verifySmartWallet: VerifySmartWallet
  uploadKeyPackage(bytes: Uint8Array): Promise<void>
  fetchKeyPackages(ids: readonly InstallationId[]): Promise<Map<InstallationId, Uint8Array>>
  /** In order. After a rejection, some from the start of the list may have been stored. */
  publishMessages(messages: readonly OutgoingMessage[]): Promise<void>
  publishWelcomes(welcomes: readonly SealedWelcome[]): Promise<void>
  fetchMessages(id: ConversationId, after: Cursor): Promise<Page<NetworkMessage>>
  fetchWelcomes(id: InstallationId, after: Cursor): Promise<Page<NetworkWelcome>>
  /** Leaves out conversations without messages. Undefined if the node lacks the call. */
  newestCursors(ids: readonly ConversationId[]): Promise<Map<ConversationId, Cursor> | undefined>
  /** In order. False if the node lacks the call. */
  publishCommitLog(records: readonly NewLogRecord[]): Promise<boolean>
  /** A page for every conversation asked. Undefined if the node lacks the call. */
  fetchCommitLogs(after: ReadonlyMap<ConversationId, Cursor>): Promise<Map<ConversationId, Page<LogRecord>> | undefined>
  /** When the node stops taking messages, if it names a time. */
  fetchCutover(): Promise<Date | undefined>
  /** One stream on a connection of its own, never retried. It may end at any time; aborting ends it quietly. */
  watchMessages(after: ReadonlyMap<ConversationId, Cursor>, signal: AbortSignal): AsyncIterable<Hint<ConversationId>>
  watchWelcomes(after: ReadonlyMap<InstallationId, Cursor>, signal: AbortSignal): AsyncIterable<Hint<InstallationId>>
  /** Also aborts the calls, streams and waits under way. */
  close(): void
}
