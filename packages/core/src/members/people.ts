import { type Bot, botsOf } from '../bots/bots.ts'
import type { Core } from '../core.ts'

export interface Person {
  inboxId: string
  addresses: string[]
  /** Set for one of the community's bots. */
  bot: Bot | undefined
}

export async function describePeople(
  core: Core,
  communityId: string,
  inboxIds: string[],
): Promise<(inboxId: string) => Person> {
  const [bots, inboxes] = await Promise.all([
    botsOf(core, communityId),
    core.db.inbox.findMany({ where: { id: { in: inboxIds } }, select: { id: true, addresses: true } }),
  ])
  const addresses = new Map(inboxes.map((inbox) => [inbox.id, inbox.addresses]))
  return (inboxId) => ({ inboxId, addresses: addresses.get(inboxId) ?? [], bot: bots.get(inboxId) })
}
