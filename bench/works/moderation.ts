import assert from 'node:assert/strict'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Contender } from '../contender.ts'
import { gather, idsOf } from '../crowd.ts'
import { inTurns, percentile, type Sample, severalAtOnce, timed } from '../measure.ts'
import { reeveBot } from '../reeve-bot.ts'
import { comparison } from '../report.ts'
import { sdkBot } from '../sdk-bot.ts'
import { type Seat, takeSeats } from '../seat.ts'
import type { Sizes } from '../sizes.ts'
import type { Stage } from '../stage.ts'

const WORD = 'moonshot'
/** A bot finishes one deletion before the next spam comes. */
const REST_MS = 60

interface Side {
  bot: Contender
  seats: Seat[]
}

export async function* moderation(
  stage: Stage,
  { rounds, banGroups, smallGroup, spam }: Sizes,
): AsyncGenerator<string> {
  await using sdk = await sdkBot(stage)
  const crowd = await gather(stage, Math.max(smallGroup - 1, rounds + 2))
  const [onlooker, ...offenders] = crowd
  const sides: Side[] = []
  for (const bot of [await reeveBot(stage), sdk]) {
    await severalAtOnce(banGroups, () => bot.createGroup(idsOf(crowd)))
    await bot.settle()
    sides.push({ bot, seats: [...(await takeSeats(onlooker)).values()] })
  }

  const bans = await inTurns(sides, rounds, async ({ bot, seats }, round) => {
    const offender = offenders[round]
    assert(offender && seats.length === banGroups)
    const groups = seats.map(({ id }) => id)
    const sample = await timed(bot, 1, () => bot.ban(offender.inboxId, groups))
    await bot.settle()
    for (const seat of seats) await seat.read()
    assert(!seats.some(({ members }) => members.has(offender.inboxId)), 'A banned member is still in a group.')
    return sample
  })
  yield comparison(`Ban one member from ${banGroups} groups`, bans, { timesAsFast: 2 })

  for (const { bot } of sides) await bot.deleteOnSight(WORD)
  await inTurns(sides, Math.ceil(spam / 10), (side, turn) => timeDeletion(stage, side, turn))
  const delays = await inTurns(sides, spam, (side, turn) => timeDeletion(stage, side, turn))
  for (const rank of [50, 99]) {
    const atRank = (samples: Sample[], time: keyof Sample): number =>
      percentile(
        samples.map((sample) => sample[time]),
        rank / 100,
      )
    const samples = delays.map((side) => [{ wall: atRank(side, 'wall'), cpu: atRank(side, 'cpu') }])
    yield comparison(`Spam until its deletion is published, p${rank}`, samples, { atMost: 3 })
  }
}

let offers = 0

async function timeDeletion({ network }: Stage, { bot, seats }: Side, turn: number): Promise<Sample> {
  const seat = seats[turn % seats.length]
  assert(seat)
  const { message, messageId } = await seat.seal(`Get in on this ${WORD} before it is too late, offer ${offers++}`)
  const done = new AbortController()
  const newest = (await network.newestCursors([seat.id])) ?? new Map()
  const arrivals = network.watchMessages(newest, done.signal)[Symbol.asyncIterator]()
  const spamArrives = arrivals.next()
  await sleep(REST_MS)

  const sample = await timed(bot, 1, async () => {
    await Promise.all([network.publishMessages([message]), spamArrives.then(() => arrivals.next())])
  })
  done.abort()
  await arrivals.return?.()
  const deletes = (await seat.read()).filter(({ kind, reference }) => kind === 'delete' && reference === messageId)
  assert.equal(deletes.length, 1, 'Spam was not deleted once.')
  return sample
}
