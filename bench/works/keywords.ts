import assert from 'node:assert/strict'
import { hash } from 'node:crypto'
import { openChat, timeBacklog } from '../chat.ts'
import { gather } from '../crowd.ts'
import { inTurns, until } from '../measure.ts'
import { reeveBot } from '../reeve-bot.ts'
import { comparison } from '../report.ts'
import type { Sizes } from '../sizes.ts'
import type { Stage } from '../stage.ts'

export async function* keywords(
  stage: Stage,
  { rounds, backlog, smallGroup, keywords }: Sizes,
): AsyncGenerator<string> {
  const crowd = await gather(stage, smallGroup - 1)
  const sides = []
  for (const length of [keywords, 10]) {
    const bot = await reeveBot(stage)
    await bot.flag(Array.from({ length }, (_, index) => inventWord(index)))
    sides.push({ bot, lastWord: inventWord(length - 1), chat: await openChat(crowd, bot) })
  }
  const samples = await inTurns(sides, rounds, ({ bot, chat }) => timeBacklog(stage, bot, [chat], backlog))
  for (const { bot, chat, lastWord } of sides) {
    assert.equal(await bot.countHits(), 0, 'Plain talk holds a keyword.')
    const [talker] = chat.talkers
    assert(talker)
    await stage.network.publishMessages([(await talker.seal(`And now ${lastWord}`)).message])
    await until('the last keyword is flagged', async () => (await bot.countHits()) > 0)
  }
  yield comparison(`${keywords} keywords against 10, a message`, samples, { atMost: 1.2 })
}

function inventWord(index: number): string {
  const bytes = hash('sha256', String(index), 'buffer').subarray(0, 6 + (index % 5))
  return String.fromCharCode(...bytes.map((byte) => 97 + (byte % 26)))
}
