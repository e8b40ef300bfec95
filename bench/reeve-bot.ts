import assert from 'node:assert/strict'
import { hash } from 'node:crypto'
import { asConversationId, asInboxId } from '@reeve/engine'
import type { Contender } from './contender.ts'
import { until } from './measure.ts'
import type { Stage } from './stage.ts'

export interface ReeveBot extends Contender {
  id: string
  communityId: string
  groupIdOf(conversationId: string): Promise<string>
  flag(words: string[]): Promise<void>
  /** Of those words. */
  countHits(): Promise<number>
}

/** A bot in a new community that has the starter rules. Requests go through GraphQL; their end is read from the database. */
export async function reeveBot({ api, db, workers, pids, countJobs }: Stage): Promise<ReeveBot> {
  const { id: communityId } = await api.mutate('createCommunity', { name: 'Bench' }, { id: true })
  await api.mutate('addStarterRules', { communityId }, { id: true })
  const terms = { communityId, name: 'Warden', invitations: 'ANYONE' } as const
  const bot = await api.mutate('createBot', terms, { id: true, inboxId: true })

  async function value<T>(text: string, ...values: unknown[]): Promise<T> {
    return (await db.query({ name: hash('sha1', text), text, values, rowMode: 'array' })).rows[0]?.[0]
  }
  const groupIdOf = (id: string): Promise<string> =>
    value('SELECT id FROM "Group" WHERE "communityId" = $1 AND "conversationId" = $2', communityId, id)
  const signal = (name: NodeJS.Signals): void => {
    for (const { child } of workers) child.kill(name)
  }
  async function succeed(request: Promise<{ id: string }>): Promise<string> {
    const { id } = await request
    await until('an operation ends', () => value('SELECT "finishedAt" IS NOT NULL FROM "Operation" WHERE id = $1', id))
    assert.equal(await value('SELECT status FROM "Operation" WHERE id = $1', id), 'SUCCEEDED')
    return id
  }
  async function addRule(words: string[], action: 'FLAG' | 'DELETE'): Promise<void> {
    const rule = { communityId, name: 'Words', trigger: { keywords: { words } }, actions: [action] }
    await api.mutate('createRule', rule, { id: true })
  }
  const settle = (): Promise<void> =>
    until(
      'the workers rest',
      async () =>
        (await countJobs()) === 0 && value('SELECT NOT EXISTS (SELECT FROM "Lane" WHERE "dueAt" IS NOT NULL)'),
      20,
    )

  return {
    id: bot.id,
    communityId,
    inboxId: asInboxId(bot.inboxId),
    pids,
    groupIdOf,
    settle,
    async lookAway() {
      await settle()
      signal('SIGSTOP')
    },
    async join(id) {
      signal('SIGCONT')
      const joined = `SELECT true FROM "Group" g JOIN "Lane" l ON l."groupId" = g.id
        WHERE g."communityId" = $1 AND g."conversationId" = $2 AND l.status = 'ACTIVE'`
      await until('the bot has joined', () => value(joined, communityId, id))
    },
    async catchUp(newest) {
      signal('SIGCONT')
      for (const [id, cursor] of newest) {
        const groupId = await groupIdOf(id)
        const read = 'SELECT cursor::bigint >= $2 FROM "Lane" WHERE "groupId" = $1'
        await until('the bot has caught up', () => value(read, groupId, cursor), 8)
      }
    },
    async createGroup(members) {
      const id = await succeed(api.mutate('createGroup', { botId: bot.id, name: 'Bench', members }, { id: true }))
      const made = 'SELECT g."conversationId" FROM "Operation" o JOIN "Group" g ON g.id = o."groupId" WHERE o.id = $1'
      return asConversationId(await value(made, id))
    },
    async remove(id, member) {
      await succeed(api.mutate('removeMembers', { groupId: await groupIdOf(id), members: [member] }, { id: true }))
    },
    async ban(member) {
      await succeed(api.mutate('banMember', { communityId, member, reason: 'Spam' }, { id: true }))
    },
    deleteOnSight: (word) => addRule([word], 'DELETE'),
    flag: (words) => addRule(words, 'FLAG'),
    countHits: () =>
      value(
        `SELECT count(*)::int FROM "RuleHit" h JOIN "Rule" r ON r.id = h."ruleId"
        WHERE r."communityId" = $1 AND r.name = 'Words'`,
        communityId,
      ),
    countTexts: async (id) =>
      value(
        'SELECT count(content)::int FROM "Message" WHERE "groupId" = $1 AND "senderInboxId" <> $2',
        await groupIdOf(id),
        bot.inboxId,
      ),
    countMembers: async (id) => value('SELECT count(*)::int FROM "Member" WHERE "groupId" = $1', await groupIdOf(id)),
  }
}
