import { asInboxId, emptyHistory, type InboxHistory, type InboxId, installationsAt } from '@reeve/engine'
import type { Actor } from '../access/actor.ts'
import type { Core } from '../core.ts'
import { askNetwork, ReeveError } from '../errors.ts'
import type { Bot } from './bots.ts'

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

/** For bots that the actor has been shown. */
export async function identityUsageOfEach(
  { directory }: Core,
  _actor: Actor,
  bots: Bot[],
): Promise<Map<Bot, IdentityUsage>> {
  const histories = await directory.histories(new Map(bots.map(({ inboxId }) => [asInboxId(inboxId), 0n])))
  const usageOf = (history: InboxHistory | undefined): IdentityUsage => ({
    installations: (history && installationsAt(history, history.sequenceId)?.length) ?? 0,
    identityUpdates: history?.revisions.length ?? 0,
  })
  return new Map(bots.map((bot) => [bot, usageOf(histories.get(asInboxId(bot.inboxId)))]))
}

export async function latestHistory({ directory }: Core, inboxId: InboxId): Promise<InboxHistory> {
  const histories = await askNetwork("read the inbox's identity log", () => directory.latest([inboxId]))
  return histories.get(inboxId) ?? emptyHistory(inboxId)
}
