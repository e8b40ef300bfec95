import assert from 'node:assert/strict'
import { type ConversationId, fromHex, type OutgoingMessage } from '@reeve/engine'
import type { Contender } from './contender.ts'
import { type Crowd, invite } from './crowd.ts'
import { type Sample, timed } from './measure.ts'
import { type Seat, takeSeat } from './seat.ts'
import type { Stage } from './stage.ts'

const TALKERS = 8
const LINES = [
  'Has anyone tried the new release yet? It crashed twice for me this morning',
  'See you all at the call on Thursday, and bring your questions about the budget',
  'Thanks, that worked. I had the wrong network selected the whole time',
  'Could someone pin the notes from last week? I keep losing them in here',
  'Très bien, je regarde ça ce soir et je vous tiens au courant',
]

/** A group with a bot in it, and some of the members who talk there. */
export interface Chat {
  id: ConversationId
  talkers: Seat[]
  said: number
}

export async function openChat(crowd: Crowd, bot: Contender): Promise<Chat> {
  const id = await invite(crowd, bot)
  await bot.join(id)
  await bot.settle()
  return { id, talkers: await Promise.all(crowd.slice(1, 1 + TALKERS).map((each) => takeSeat(each, id))), said: 0 }
}

let lines = 0

/** Times how long the bot takes over a backlog of this many messages in each chat, and checks that it stored them. */
export async function timeBacklog(stage: Stage, bot: Contender, chats: Chat[], count: number): Promise<Sample> {
  const backlog: OutgoingMessage[] = []
  for (const chat of chats) {
    for (let left = count; left > 0; left--) {
      const talker = chat.talkers[chat.said++ % chat.talkers.length]
      assert(talker)
      backlog.push((await talker.seal(`${LINES[lines % LINES.length]} (${lines++})`)).message)
    }
  }
  await bot.lookAway()
  await stage.network.publishMessages(backlog)
  for (const chat of chats) await spreadOverTime(stage, chat, count)
  const newest = await stage.network.newestCursors(chats.map(({ id }) => id))
  assert(newest)

  const sample = await timed(bot, backlog.length, () => bot.catchUp(newest))
  for (const { id, said } of chats) assert.equal(await bot.countTexts(id), said, 'A bot lacks messages.')
  await bot.settle()
  return sample
}

const THREE_DAYS_AGO = new Date(Date.now() - 3 * 24 * 3600 * 1000)

/** As in a real backlog, so that the flood rule counts each message and has no cause to act. */
async function spreadOverTime({ relayDb }: Stage, { id, said }: Chat, count: number): Promise<void> {
  await relayDb.query(
    `UPDATE relay.entries e SET created_at = $3::timestamptz + ($4 - latest.place) * interval '2 seconds'
     FROM (
       SELECT id, row_number() OVER (ORDER BY id DESC) AS place FROM relay.entries
       WHERE log = 'messages' AND topic = $1 ORDER BY id DESC LIMIT $2
     ) AS latest WHERE e.log = 'messages' AND e.topic = $1 AND e.id = latest.id`,
    [fromHex(id), count, THREE_DAYS_AGO, said],
  )
}
