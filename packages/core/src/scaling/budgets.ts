import { type Budget, NODE_RATES } from '@reeve/network'
import type { Database } from '../database/connect.ts'
import { Prisma } from '../gen/prisma/client.ts'

/** Who wants to publish: moderation, something else that was asked for, or one group of a fleet operation. */
export type Urgency = 'moderation' | 'ordinary' | 'bulk'

/** The network's rate limits count by address, so all of a deployment's processes draw on one account. */
export interface Budgets {
  /** Takes tokens on credit, and says in how many milliseconds they are earned. */
  reserve(budget: Budget, cost: number): Promise<number>
  /** Whether work of this urgency may start, or must leave what remains to more urgent work. */
  allows(urgency: Urgency): Promise<boolean>
  /** Sets aside this many publications, unless that would take the last of the budget from moderation. */
  setAside(count: number): Promise<boolean>
}

/** The share of each burst that must be left. */
const KEPT_BACK: Record<Urgency, number> = { moderation: 0, ordinary: 0.25, bulk: 0.5 }

const FOR_MODERATION = 300

export const UNLIMITED: Budgets = { reserve: async () => 0, allows: async () => true, setAside: async () => true }

export function sharedBudgets(db: Database): Budgets {
  const purses = { publish: openPurse(db, 'publish'), query: openPurse(db, 'query') }
  return {
    reserve: (budget, cost) => purses[budget].take(cost),
    setAside: (count) => purses.publish.fill(count),
    async allows(urgency) {
      if (urgency === 'moderation') return true
      const rows = await db.$queryRaw<{ name: Budget; tokens: number; minutes: number }[]>`
        SELECT name, tokens, extract(epoch FROM clock_timestamp() - "countedAt")::float8 / 60 AS minutes
        FROM "NetworkBudget"`
      return rows.every(({ name, tokens, minutes }) => {
        const { perMinute, burst } = NODE_RATES[name]
        return tokens + minutes * perMinute >= burst * KEPT_BACK[urgency]
      })
    },
  }
}

interface Purse {
  take(cost: number): Promise<number>
  fill(count: number): Promise<boolean>
}

/** Draws a second's worth at a time, so that most calls cost no write. Callers are served in order. */
function openPurse(db: Database, budget: Budget): Purse {
  const { perMinute, burst } = NODE_RATES[budget]
  const perSecond = perMinute / 60
  let held = 0
  let earnedAt = 0
  let line: Promise<unknown> = Promise.resolve()

  /** Answers whether it drew, which it does if that leaves at least `floor`. */
  async function draw(tokens: number, floor = Number.MIN_SAFE_INTEGER): Promise<boolean> {
    const level = Prisma.sql`least(${burst}::float8,
      b.tokens + extract(epoch FROM clock_timestamp() - b."countedAt") * ${perSecond}::float8) - ${tokens}::float8`
    const [left] = await db.$queryRaw<{ tokens: number }[]>`
      INSERT INTO "NetworkBudget" AS b (name, tokens, "countedAt")
      VALUES (${budget}, ${burst - tokens}::float8, clock_timestamp())
      ON CONFLICT (name) DO UPDATE SET "countedAt" = clock_timestamp(), tokens = ${level} WHERE ${level} >= ${floor}::float8
      RETURNING tokens`
    if (!left) return false
    held += tokens
    earnedAt = performance.now() - (left.tokens / perSecond) * 1000
    return true
  }

  function inLine<T>(work: () => Promise<T>): Promise<T> {
    const done = line.then(work)
    line = done.catch(() => undefined)
    return done
  }

  return {
    take: (cost) =>
      inLine(async () => {
        if (held < cost) await draw(Math.max(cost - held, perSecond))
        held -= cost
        return Math.max(0, Math.ceil(earnedAt - (held / perSecond) * 1000 - performance.now()))
      }),
    // More than fits would never be granted. The rest of it is then taken on credit.
    fill: (count) => inLine(() => draw(Math.min(count, burst - FOR_MODERATION), FOR_MODERATION)),
  }
}
