import type { Actor } from '../access/actor.ts'
import type { Core } from '../core.ts'
import { found, ReeveError } from '../errors.ts'
import { targetGroups } from '../fleet/targets.ts'
import type { Group } from '../groups/groups.ts'
import { type Bot, findBot } from './bots.ts'

/** Another bot of the same community. */
export async function fellowBot(core: Core, actor: Actor, bot: Bot, id: string): Promise<Bot> {
  if (id === bot.id) throw new ReeveError('BAD_INPUT', 'Choose another bot.')
  const other = await findBot(core, actor, id)
  return found(other?.communityId === bot.communityId ? other : undefined, 'bot in this community')
}

/** The groups that a bot is a member of, each with its lane there. */
export async function seatsOf(
  core: Core,
  { id, communityId }: Pick<Bot, 'id' | 'communityId'>,
): Promise<{ group: Group; laneId: string }[]> {
  return (await targetGroups(core, communityId, undefined)).flatMap((group) => {
    const lane = group.lanes.find(({ bot, status }) => bot.id === id && status !== 'INVITED' && status !== 'REMOVED')
    return lane ? [{ group, laneId: lane.id }] : []
  })
}
