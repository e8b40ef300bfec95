import type { InboxId } from '../ids.ts'

/** Names the thread between two inboxes, whichever of its MLS groups a message is in. It never reaches the network. */
export function dmIdOf(a: InboxId, b: InboxId): string {
  return ['dm', ...[a.toLowerCase(), b.toLowerCase()].sort()].join(':')
}
