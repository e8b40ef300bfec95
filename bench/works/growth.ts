import assert from 'node:assert/strict'
import { hash } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'
import { NODE_RATES } from '@reeve/network'
import { startFaultyNetwork } from '@reeve/testkit'
import { openChat, timeBacklog } from '../chat.ts'
import { gather, idsOf } from '../crowd.ts'
import { inTurns, type Sample, severalAtOnce, timed, until } from '../measure.ts'
import { peakMegabytesOf } from '../processes.ts'
import { reeveBot } from '../reeve-bot.ts'
import { amount, comparison } from '../report.ts'
import type { Sizes } from '../sizes.ts'
import type { Stage } from '../stage.ts'

/** Something that a deployment collects. */
interface Stock {
  name: string
  size: number
  add(count: number): Promise<Sample>
  /** GraphQL queries, by the name of the page. */
  pages: Record<string, string>
}

export async function* messagesAndBans(stage: Stage, sizes: Sizes): AsyncGenerator<string> {
  const bot = await reeveBot(stage)
  const { communityId } = bot
  const chat = await openChat(await gather(stage, sizes.smallGroup - 1), bot)
  const group = `group(id: "${await bot.groupIdOf(chat.id)}")`
  yield* tenfold(stage, {
    name: 'messages',
    size: sizes.messages,
    add: (count) => timeBacklog(stage, bot, [chat], count),
    pages: { 'the messages': `${group} { messages(first: 50) { nodes { text } } }`, 'the group': groupPage(group) },
  })

  let banned = 0
  const community = `community(id: "${communityId}")`
  yield* tenfold(stage, {
    name: 'bans and audit entries',
    size: sizes.bans,
    add: (count) =>
      timed(bot, count, async () => {
        for (let left = count; left > 0; left -= 100) {
          const bans = Array.from({ length: Math.min(left, 100) }, () => ({
            member: hash('sha256', String(banned++)),
            reason: 'Spam',
          }))
          await stage.api.mutate('banMembers', { communityId, bans }, { id: true })
        }
        await bot.settle()
      }),
    pages: {
      'the bans': `${community} { bans(first: 50) { nodes { reason } } }`,
      'the audit log': `${community} { auditLog(first: 50) { nodes { summary actor { name } } } }`,
    },
  })
  const bans = `SELECT FROM "Sanction" WHERE "communityId" = $1 AND kind = 'BAN'`
  assert.equal((await stage.db.query(bans, [communityId])).rowCount, sizes.bans, 'Not every ban was stored.')
}

export async function* groups(stage: Stage, { groups: size, idleSeconds }: Sizes): AsyncGenerator<string> {
  const bot = await reeveBot(stage)
  const members = idsOf(await gather(stage, 2))
  const group = `group(id: "${await bot.groupIdOf(await bot.createGroup(members))}")`
  const request = { botId: bot.id, name: 'Bench', members }
  yield* tenfold(stage, {
    name: 'groups',
    size,
    add: (count) =>
      timed(bot, count, async () => {
        await severalAtOnce(count, () => stage.api.mutate('createGroup', request, { id: true }))
        await bot.settle()
      }),
    pages: {
      'the groups': `community(id: "${bot.communityId}") { groups(first: 50) { nodes { name status lastMessageAt } } }`,
      'the group': groupPage(group),
    },
  })
  const made = 'SELECT FROM "Lane" l JOIN "Group" g ON g.id = l."groupId" WHERE g."communityId" = $1 AND l.announced'
  const areAllMade = async (): Promise<boolean> => (await stage.db.query(made, [bot.communityId])).rowCount === size + 1
  await until('every group is made and announced', areAllMade, 100)

  const [worker] = stage.workers
  assert(worker?.child.pid)
  yield amount(`${size} groups on one worker: its peak memory`, peakMegabytesOf(worker.child.pid), 'MB', 1000)
  yield amount(
    'The same, idle',
    await idleQueriesPerMinute(stage, idleSeconds),
    'queries a minute',
    NODE_RATES.query.perMinute / 10,
  )
}

/** Counted by a proxy, behind which a new worker takes over. Commit logs may still be catching up. */
async function idleQueriesPerMinute(stage: Stage, seconds: number): Promise<number> {
  const proxy = await startFaultyNetwork(stage.relayUrl)
  await Promise.all(Array.from(stage.workers, stage.stopWorker))
  const worker = await stage.startWorker({ REEVE_RELAY_PORT: new URL(proxy.url).port })
  await until('the worker listens', async () => proxy.calls('SubscribeGroupMessages') > 0)
  await sleep(seconds * 200)

  const queries = (): number => proxy.calls() - proxy.calls('BatchPublishCommitLog')
  const before = queries()
  await sleep(seconds * 1000)
  const perMinute = ((queries() - before) * 60) / seconds
  await stage.stopWorker(worker)
  await proxy.stop()
  return perMinute
}

/** Grows the stock to a tenth of its size and then to all of it, measuring the last steps before each. */
async function* tenfold(stage: Stage, { name, size, add, pages }: Stock): AsyncGenerator<string> {
  const step = Math.ceil(size / 50)
  const steps = size / 10 >= 3 * step ? 3 : 1
  const costs: Sample[][] = []
  const loads = new Map<string, Sample[][]>()
  let held = 0
  for (const goal of [size / 10, size]) {
    while (held < goal - steps * step) {
      const count = Math.min(goal - steps * step - held, size / 10)
      await add(count)
      held += count
    }
    const samples: Sample[] = []
    for (; held < goal; held += step) samples.push(await add(step))
    costs.unshift(samples)
    // Autovacuum does this within a minute, and the stock has grown faster than that.
    await stage.db.query('ANALYZE')
    for (const [page, query] of Object.entries(pages)) {
      const load = (): Promise<Sample> => timed(stage, 1, () => stage.api.run(`{ ${query} }`, {}))
      // Otherwise the smaller size alone would pay for code that is not compiled yet.
      for (let left = Math.min(step, 200); left > 0; left--) await stage.api.run(`{ ${query} }`, {})
      loads.set(page, [...(await inTurns([page], Math.min(step, 31), load)), ...(loads.get(page) ?? [])])
    }
  }
  yield comparison(`${size} ${name} against a tenth, one more`, costs, { atMost: 1.5 })
  for (const [page, samples] of loads) yield comparison(`The same, the page of ${page}`, samples, { atMost: 2 })
}

function groupPage(group: string): string {
  return `${group} { name status minVersion lastMessageAt rightsTheBotLacks warnings { message } policies { option }
    members(first: 50) { nodes { inboxId role } } operations(first: 10) { nodes { status } } }`
}
