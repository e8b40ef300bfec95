import assert from 'node:assert/strict'
import type { ConversationId, InboxId } from '@reeve/engine'
import { type EngineMember, engineMemberOn } from '@reeve/testkit'
import type { Contender } from './contender.ts'
import { severalAtOnce } from './measure.ts'
import type { Stage } from './stage.ts'

export type Crowd = [EngineMember, ...EngineMember[]]

export async function gather({ network }: Stage, size: number): Promise<Crowd> {
  const [first, ...rest] = await severalAtOnce(size, () => engineMemberOn(network))
  assert(first)
  return [first, ...rest]
}

export function idsOf(crowd: readonly EngineMember[]): InboxId[] {
  return crowd.map(({ inboxId }) => inboxId)
}

/** The first of the crowd makes a group with the rest and the bot, which looks away until it is told to join. */
export async function invite([host, ...guests]: Crowd, bot: Contender): Promise<ConversationId> {
  const made = await host.commit(await host.createGroup('Bench'), { add: [...idsOf(guests), bot.inboxId] })
  await bot.lookAway()
  await host.network.publishWelcomes(made.welcomes)
  return made.conversation.id
}
