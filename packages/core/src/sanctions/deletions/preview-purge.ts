import { z } from 'zod'
import type { Actor } from '../../access/actor.ts'
import { authorise } from '../../access/permissions.ts'
import type { Core } from '../../core.ts'
import { found } from '../../errors.ts'
import { findGroup } from '../../groups/groups.ts'
import { memberRef } from '../../input/fields.ts'
import { parseInput } from '../../input/parse.ts'
import { readVenues } from '../facts.ts'
import { identify, purgeSince, sanctionGroupId } from '../fields.ts'
import { findPurged, whyUndeletable } from './targets.ts'

export interface PurgePreview {
  deletable: number
  undeletable: number
  problems: string[]
}

/** What a purge would delete, counted as the purge itself does. */
export async function previewPurge(
  core: Core,
  actor: Actor,
  communityId: string,
  input: unknown,
): Promise<PurgePreview> {
  const given = parseInput(z.object({ member: memberRef, since: purgeSince, groupId: sanctionGroupId }), input)
  authorise(actor, 'sanctions.impose', communityId, given.groupId)
  if (given.groupId) found(await findGroup(core, actor, given.groupId), 'group')

  const inboxIds = (await identify(core, [given.member])).flatMap(({ member }) => member ?? [])
  const targets = await findPurged(core.db, communityId, {
    inboxIds,
    since: given.since,
    groupId: given.groupId ?? null,
  })
  const venues = await readVenues(
    core.db,
    communityId,
    targets.map((target) => target.groupId),
  )
  const problems = targets.flatMap((target) => {
    const venue = venues.get(target.groupId)
    return (venue && whyUndeletable(venue, target)?.message) ?? []
  })
  return {
    deletable: targets.length - problems.length,
    undeletable: problems.length,
    problems: [...new Set(problems)].slice(0, 5),
  }
}
