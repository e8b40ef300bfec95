import { type Chat, openChat, timeBacklog } from '../chat.ts'
import { gather } from '../crowd.ts'
import { inTurns, type Sample } from '../measure.ts'
import { reeveBot } from '../reeve-bot.ts'
import { comparison } from '../report.ts'
import type { Sizes } from '../sizes.ts'
import type { Stage } from '../stage.ts'

export async function* workers(stage: Stage, { rounds, backlog, smallGroup }: Sizes): AsyncGenerator<string> {
  const [bot, crowd] = [await reeveBot(stage), await gather(stage, smallGroup - 1)]
  const chats: Chat[] = []
  while (chats.length < 2 * smallGroup) chats.push(await openChat(crowd, bot))
  const measure = async (): Promise<Sample[]> =>
    (await inTurns([bot], rounds, () => timeBacklog(stage, bot, chats, backlog / 5))).flat()

  const alone = await measure()
  const second = await stage.startWorker()
  const together = await measure()
  await stage.stopWorker(second)
  yield comparison(`Two workers against one, ${chats.length} groups, a message`, [together, alone])
}
