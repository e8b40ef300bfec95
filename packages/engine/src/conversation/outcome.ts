import type { InboxId, InstallationId, MessageId } from '../ids.ts'
import type { GroupState } from '../permissions/group-state.ts'
import type { Refusal } from '../refusal.ts'
import type { Conversation } from './conversation.ts'
import type { SealedWelcome } from './surroundings.ts'

type SkipReason = 'unreadable' | 'stale-commit' | 'too-old' | 'future-epoch' | 'own' | 'proposal'

/** What one entry of a conversation's log turned out to be. */
export type Received =
  | {
      kind: 'message'
      conversation: Conversation
      messageId: MessageId
      sender: InboxId
      senderInstallation: InstallationId
      epoch: bigint
      content: Uint8Array
    }
  /** Only our own commit has welcomes, and only now that it has won may they be sent. */
  | {
      kind: 'commit'
      conversation: Conversation
      actor: InboxId
      actorInstallation: InstallationId
      own: boolean
      readonly welcomes: SealedWelcome[]
      /** The same in a form to store, if there are any. */
      packedWelcomes?: Uint8Array | undefined
    }
  /** A valid commit removed this installation. */
  | { kind: 'removed'; actor: InboxId; after: GroupState }
  /** A valid commit leaves a minimum version above ours. It is not applied, and the cursor must stay before it. */
  | { kind: 'paused'; version: string }
  /** A member's commit that every client voids. */
  | { kind: 'refused'; conversation: Conversation; actor: InboxId; own: boolean; refusal: Refusal }
  /** The others have applied a commit that our own leaf signed and that we do not hold. */
  | { kind: 'forked' }
  | { kind: 'skipped'; conversation: Conversation; reason: SkipReason; forgotten?: ForgottenMessage }

/** One of our own that opened, so the state is older than the one that sent it. */
interface ForgottenMessage {
  messageId: MessageId
  content: Uint8Array
  epoch: bigint
  idempotencyKey: string
}

export function skipped(conversation: Conversation, reason: SkipReason): Received {
  return { kind: 'skipped', conversation, reason }
}
