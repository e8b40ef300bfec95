import type { Notifications } from '../changes/notifications.ts'
import type { Transaction } from '../database/connect.ts'

/** Drops the cached identity logs, and so the addresses, of those of these inboxes that no community has any use for. */
export async function forgetIdentities(tx: Transaction, inboxIds: string[]): Promise<void> {
  const count = await tx.$executeRaw`
    DELETE FROM "Inbox" i WHERE id = ANY(${inboxIds}::text[])
      AND NOT EXISTS (SELECT FROM "Member" WHERE "inboxId" = i.id)
      AND NOT EXISTS (SELECT FROM "RosterMember" WHERE "inboxId" = i.id)
      AND NOT EXISTS (SELECT FROM "Sanction" WHERE "inboxId" = i.id OR member = ANY(i.addresses))
      AND NOT EXISTS (SELECT FROM "Bot" WHERE "inboxId" = i.id)`
  if (count > 0) await tx.$executeRaw`SELECT pg_notify('reeve_erasures', '')`
}

/**
 * Call the result before using a cache of those rows. A process that still remembered an inbox would not store it
 * again if its owner came back.
 */
export function watchErasures(notifications: Notifications, forget: () => void): () => Promise<void> {
  let listening: Promise<void> | undefined
  const lost = (): void => {
    listening = undefined
    forget()
  }
  return () => {
    listening ??= notifications
      .listen('erasures', { hear: forget, lost, signal: new AbortController().signal })
      .catch(lost)
    return listening
  }
}
