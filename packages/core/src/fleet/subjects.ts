import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { type Bot, findBot } from '../bots/bots.ts'
import { findCommunity } from '../communities/communities.ts'
import type { Core } from '../core.ts'
import { found } from '../errors.ts'
import { parseInput } from '../input/parse.ts'

export async function namedCommunity(core: Core, actor: Actor, input: unknown): Promise<{ communityId: string }> {
  const { communityId } = parseInput(z.object({ communityId: z.string() }), input)
  found(await findCommunity(core, actor, communityId), 'community')
  return { communityId }
}

export async function namedBot(core: Core, actor: Actor, input: unknown): Promise<Bot> {
  const { botId } = parseInput(z.object({ botId: z.string() }), input)
  return found(await findBot(core, actor, botId), 'bot')
}
