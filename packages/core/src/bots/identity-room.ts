import { asInboxId, emptyHistory, type InboxHistory, type InboxId, installationsAt } from '@reeve/engine'
import type { Core } from '../core.ts'
import { askNetwork, ReeveError } from '../errors.ts'

const MAX_INSTALLATIONS = 10
/** For ever: an inbox whose log is full cannot even revoke a stolen device. */
const MAX_IDENTITY_UPDATES = 256

/** Refuses unless the inbox can take one more installation, and the update that would revoke one. */
export function requireRoomForInstallation(history: InboxHistory): void {
  const installations = installationsAt(history, history.sequenceId)?.length ?? 0
  if (installations >= MAX_INSTALLATIONS) {
    throw new ReeveError(
      'LIMIT_EXCEEDED',
      `This inbox has ${installations} installations, and XMTP allows ${MAX_INSTALLATIONS}. Revoke one first.`,
    )
  }
  if (history.revisions.length + 2 > MAX_IDENTITY_UPDATES) {
    throw new ReeveError(
      'LIMIT_EXCEEDED',
      `This inbox has used ${history.revisions.length} of the ${MAX_IDENTITY_UPDATES} identity updates that XMTP ever allows, and this needs two. Use a new bot.`,
    )
  }
}

export interface IdentityUsage {
  installations: number
  identityUpdates: number
}

export async function identityUsageOf({ directory }: Core, bot: { inboxId: string }): Promise<IdentityUsage> {
  const [history] = (await directory.histories(new Map([[asInboxId(bot.inboxId), 0n]]))).values()
  return {
    installations: (history && installationsAt(history, history.sequenceId)?.length) ?? 0,
    identityUpdates: history?.revisions.length ?? 0,
  }
}

export async function latestHistory({ directory }: Core, inboxId: InboxId): Promise<InboxHistory> {
  const histories = await askNetwork("read the inbox's identity log", () => directory.latest([inboxId]))
  return histories.get(inboxId) ?? emptyHistory(inboxId)
}
