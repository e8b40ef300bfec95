import type { Community, Core } from '@reeve/core'
import { CommandError } from '../command-error.ts'
import type { OptionValue } from './define.ts'

/** The one that an id or a name stands for, or all of them. */
export async function chooseCommunities(core: Core, wanted: OptionValue): Promise<Community[]> {
  const { COMMAND_LINE, listCommunities } = await import('@reeve/core')
  const all: Community[] = []
  for (let after: string | undefined, more = true; more; ) {
    const { nodes, pageInfo } = await listCommunities(core, COMMAND_LINE, { first: 250, after })
    all.push(...nodes)
    after = pageInfo.endCursor
    more = pageInfo.hasNextPage
  }
  const chosen = all.filter(({ id, name }) => wanted === undefined || wanted === id || wanted === name)
  if (chosen.length === 0 && wanted !== undefined)
    throw new CommandError(`There is no community "${wanted}".${listOf(all)}`)
  return chosen
}

export async function chooseCommunity(core: Core, wanted: OptionValue): Promise<Community> {
  const [community, ...others] = await chooseCommunities(core, wanted)
  if (!community) throw new CommandError('There is no community yet. Create one in the dashboard.')
  if (others.length > 0)
    throw new CommandError(`Say which community, with --community and its id.${listOf([community, ...others])}`)
  return community
}

function listOf(communities: Community[]): string {
  return communities
    .slice(0, 20)
    .map(({ id, name }) => `\n  ${id}  ${name}`)
    .join('')
}
