import { asInboxId, dmIdOf } from '@reeve/engine'
import { expect } from 'vitest'
import type { Api, Bot } from '../api.fixture.ts'
import { sql } from '../stack.fixture.ts'

interface Thread {
  id: string
  dmId: string
  peerInboxId: string
  unread: number
  blockedAt: string | null
  droppedMessages: number
  messages: { nodes: { senderInboxId: string; text: string | null }[] }
}

const THREAD =
  'id dmId peerInboxId unread blockedAt droppedMessages messages(first: 100) { nodes { senderInboxId text } }'

/** A bot's side of its DM with one peer. */
export function threadOf(api: Api, bot: Bot, peer: { inboxId: string }) {
  const dmId = dmIdOf(asInboxId(bot.inboxId), asInboxId(peer.inboxId))
  const all = async () =>
    (await api.read<{ threads: { nodes: Thread[] } }>('bot', bot.id, `threads(first: 10) { nodes { ${THREAD} } }`))
      .threads.nodes
  const find = async () => (await all()).find((thread) => thread.dmId === dmId)
  return {
    dmId,
    all,
    async get(): Promise<Thread> {
      await expect.poll(find).toBeDefined()
      return (await find()) as Thread
    },
    /** Oldest first. */
    texts: async (from?: { inboxId: string }) =>
      ((await find())?.messages.nodes ?? [])
        .filter(({ senderInboxId }) => !from || senderInboxId === from.inboxId)
        .map(({ text }) => text)
        .reverse(),
    request: (text: string) => api.request('replyToThread', { botId: bot.id, dmId, text }),
    reply: (text: string) => api.perform('replyToThread', { botId: bot.id, dmId, text }),
  }
}

/** Waits until all that the bots have stored is acted on, and each answer is sent or dropped. */
export async function expectNothingToAnswer(reeve: { databaseUrl: string }): Promise<void> {
  const open = `SELECT id::text FROM "ChatCommand" WHERE pending
    UNION ALL SELECT id FROM "Letter" WHERE "dispatchedAt" IS NULL
    UNION ALL SELECT id FROM "Operation" WHERE kind = 'SEND_DIRECT_MESSAGE' AND "finishedAt" IS NULL`
  await expect.poll(() => sql(reeve, open)).toEqual([])
}
