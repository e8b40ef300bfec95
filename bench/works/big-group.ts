import assert from 'node:assert/strict'
import { type Crowd, gather, idsOf, invite } from '../crowd.ts'
import { inTurns, type Sample, timed } from '../measure.ts'
import { reeveBot } from '../reeve-bot.ts'
import { comparison } from '../report.ts'
import { sdkBot } from '../sdk-bot.ts'
import { takeSeat } from '../seat.ts'
import type { Sizes } from '../sizes.ts'
import type { Stage } from '../stage.ts'

/** In each round, so the group shrinks by as many. */
const REMOVALS = 10

/** Each round has a new crowd, which both bots first meet in a welcome. */
export async function* bigGroup(stage: Stage, { rounds, bigGroup: size }: Sizes): AsyncGenerator<string> {
  await using sdk = await sdkBot(stage)
  const crowds: Crowd[] = []

  const results = await inTurns([await reeveBot(stage), sdk], rounds, async (bot, round) => {
    crowds[round] ??= await gather(stage, size - 1)
    const crowd = crowds[round]
    const [onlooker, ...others] = crowd

    const theirs = await invite(crowd, bot)
    const join = await timed(bot, 1, () => bot.join(theirs))
    assert.equal(await bot.countMembers(theirs), size)
    await bot.settle()

    const welcomes = await countWelcomes(stage)
    let own = theirs
    const create = await timed(bot, 1, async () => {
      own = await bot.createGroup(idsOf(crowd))
    })
    assert.equal((await countWelcomes(stage)) - welcomes, crowd.length, 'Not every member was welcomed in time.')
    const seat = await takeSeat(onlooker, own)
    assert.equal(seat.members.size, size)
    await bot.settle()

    const remove: Sample[] = []
    for (const { inboxId } of others.slice(0, REMOVALS)) {
      remove.push(await timed(bot, 1, () => bot.remove(own, inboxId)))
      await seat.read()
      assert(!seat.members.has(inboxId), 'A member was not removed.')
      await bot.settle()
    }
    return { join, create, remove }
  })

  for (const [step, work, atMost] of [
    ['create', `Create a group of ${size}`, 1],
    ['remove', `Remove one member of ${size}`, 1.5],
    ['join', `Join a group of ${size} unknown members`, 3],
  ] as const) {
    yield comparison(
      work,
      results.map((side) => side.flatMap((round) => round[step])),
      { atMost },
    )
  }
}

async function countWelcomes({ relayDb }: Stage): Promise<number> {
  return (await relayDb.query("SELECT count(*)::int FROM relay.entries WHERE log = 'welcomes'")).rows[0].count
}
