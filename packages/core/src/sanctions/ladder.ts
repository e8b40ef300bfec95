import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { authorise } from '../access/permissions.ts'
import { appendAudit } from '../audit/append.ts'
import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import { namedCommunity } from '../fleet/subjects.ts'
import { duration } from '../fleet/timing-words.ts'
import { seconds } from '../input/fields.ts'
import { runOnce } from '../input/idempotency.ts'
import { parseInput } from '../input/parse.ts'

const length = seconds.min(1, 'must be at least a second')

const step = z
  .object({
    strikes: z.int().min(1, 'must be at least 1').max(100, 'must be at most 100'),
    action: z.enum(['MUTE', 'REMOVE', 'BAN']),
    seconds: length.nullish().transform((given) => given ?? null),
  })
  .refine((each) => each.action !== 'MUTE' || each.seconds !== null, 'a mute needs a length in seconds')
  .refine((each) => each.action !== 'REMOVE' || each.seconds === null, 'a removal has no length')

const ladder = z.object({
  strikeSeconds: length,
  steps: z
    .array(step)
    .max(10, 'takes at most 10 steps')
    .refine((steps) => new Set(steps.map(({ strikes }) => strikes)).size === steps.length, 'has two steps at one count')
    .transform((steps) => steps.toSorted((a, b) => a.strikes - b.strikes)),
})

export type Ladder = z.output<typeof ladder>
export type LadderStep = Ladder['steps'][number]

export const DEFAULT_LADDER: Ladder = {
  strikeSeconds: 30 * 86_400,
  steps: [
    { strikes: 2, action: 'MUTE', seconds: 3600 },
    { strikes: 3, action: 'MUTE', seconds: 86_400 },
    { strikes: 4, action: 'BAN', seconds: null },
  ],
}

/** The last step that was reached applies again to each further strike. */
export function stepAt({ steps }: Ladder, strikes: number): LadderStep | undefined {
  return steps.findLast((each) => each.strikes <= strikes)
}

export async function readLadder(tx: Transaction, communityId: string): Promise<Ladder> {
  const row = await tx.ladder.findUnique({ where: { communityId } })
  return row ? { strikeSeconds: row.strikeSeconds, steps: row.steps as LadderStep[] } : DEFAULT_LADDER
}

export function ladderOf({ db }: Core, actor: Actor, communityId: string): Promise<Ladder> {
  authorise(actor, 'community.read', communityId)
  return readLadder(db, communityId)
}

export async function setLadder(core: Core, actor: Actor, input: unknown): Promise<Ladder> {
  const { communityId } = await namedCommunity(core, actor, input)
  authorise(actor, 'rules.manage', communityId)
  const data = parseInput(ladder, input)

  await runOnce(core, actor, {
    name: 'setLadder',
    input,
    resultId: communityId,
    prepare: async () => async (tx) => {
      await tx.ladder.upsert({ where: { communityId }, create: { communityId, ...data }, update: data })
      const summary = [`Strikes count for ${duration(data.strikeSeconds)}.`, ...data.steps.map(inWords)].join(' ')
      await appendAudit(core, tx, communityId, [{ author: actor, action: 'ladder.changed', summary }])
    },
  })
  return readLadder(core.db, communityId)
}

function inWords({ strikes, action, seconds }: LadderStep): string {
  return `At ${strikes}: ${action.toLowerCase()}${seconds ? ` for ${duration(seconds)}` : ''}.`
}
