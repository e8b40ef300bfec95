import { bareCryptography } from '../bare-cryptography.ts'
import { openChat, timeBacklog } from '../chat.ts'
import { gather } from '../crowd.ts'
import { inTurns } from '../measure.ts'
import { reeveBot } from '../reeve-bot.ts'
import { comparison } from '../report.ts'
import { sdkBot } from '../sdk-bot.ts'
import type { Sizes } from '../sizes.ts'
import type { Stage } from '../stage.ts'

export async function* catchUp(stage: Stage, { rounds, backlog, smallGroup, bigGroup }: Sizes): AsyncGenerator<string> {
  for (const { members, timesAsFast } of [
    { members: smallGroup, timesAsFast: 3 },
    { members: bigGroup, timesAsFast: 6 },
  ]) {
    await using sdk = await sdkBot(stage)
    const crowd = await gather(stage, members - 1)
    const sides = []
    for (const bot of [await reeveBot(stage), sdk]) sides.push({ bot, chat: await openChat(crowd, bot) })

    const samples = await inTurns(sides, rounds, ({ bot, chat }) => timeBacklog(stage, bot, [chat], backlog))
    yield comparison(`Catch up, ${members} members, a message`, samples, { timesAsFast })
    if (members !== smallGroup) continue
    yield comparison('The same, against its bare cryptography', [
      samples[0] ?? [],
      await bareCryptography(rounds, backlog),
    ])
  }
}
