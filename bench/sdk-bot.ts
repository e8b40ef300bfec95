import { asConversationId, type ConversationId } from '@reeve/engine'
import { type Member, openMembers } from '@reeve/testkit'
import type { Contender } from './contender.ts'
import type { Stage } from './stage.ts'

/** `@xmtp/node-sdk` 6.0.0 in a process of its own, with its SQLite on disk. */
export async function sdkBot({ relayUrl }: Stage): Promise<Contender & AsyncDisposable> {
  const members = openMembers(relayUrl)
  const bot = await members.create()
  const group = (id: ConversationId): ReturnType<Member['in']> => bot.in(id, { sync: false })
  return {
    inboxId: bot.inboxId,
    pids: () => [bot.pid],
    async lookAway() {},
    join: () => bot.syncWelcomes(),
    catchUp: async (newest) => void (await Promise.all(Array.from(newest.keys(), (id) => group(id).sync()))),
    createGroup: async (inboxIds) => asConversationId(await bot.createGroup(inboxIds, { adminOnly: true })),
    remove: (id, member) => group(id).removeMembers([member]),
    ban: async (member, from) => void (await Promise.all(from.map((id) => group(id).removeMembers([member])))),
    deleteOnSight: (word) => bot.deleteOnSight(word),
    countTexts: async (id) => (await group(id).texts()).length,
    countMembers: async (id) => (await group(id).view()).members.length,
    async settle() {},
    [Symbol.asyncDispose]: () => members.close(),
  }
}
