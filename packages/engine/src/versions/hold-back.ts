import { type Content, decodeContent } from '../content/content.ts'
import { FIELDS } from '../permissions/fields.ts'
import type { GroupState } from '../permissions/group-state.ts'
import { compareVersions } from './version.ts'

/**
 * XIP-72's second use of the floor: a kind of message goes out only once every client too old for it is paused.
 * Gives the version that the group's floor must first reach, or nothing if the message may go now.
 */
export function heldBackUntil(
  { attributes }: GroupState,
  content: Uint8Array,
  needs: Partial<Record<Content['kind'], string>>,
): string | undefined {
  const needed = needs[decodeContent(content)?.kind ?? 'other']
  const floor = attributes.get(FIELDS.minVersion)
  const isReached = needed !== undefined && floor !== undefined && (compareVersions(floor, needed) ?? -1) >= 0
  return isReached ? undefined : needed
}
