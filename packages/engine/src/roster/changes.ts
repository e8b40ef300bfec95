import type { InboxId } from '../ids.ts'
import type { RosterState } from './rules.ts'

export type RosterChange =
  { kind: 'RENAMED'; name: string } | { kind: 'JOINED' | 'PROMOTED' | 'STEPPED_DOWN' | 'LEFT'; member: InboxId }

/** What a peer's system lines say: how its own projection moved, whichever events did it. */
export function changesBetween(before: RosterState, after: RosterState): RosterChange[] {
  const each = (kind: Exclude<RosterChange['kind'], 'RENAMED'>, members: Set<InboxId>): RosterChange[] =>
    [...members].map((member) => ({ kind, member }))
  return [
    ...(before.name === after.name ? [] : [{ kind: 'RENAMED' as const, name: after.name }]),
    ...each('JOINED', after.members.difference(before.members)),
    ...each('PROMOTED', after.admins.difference(before.admins)),
    ...each('STEPPED_DOWN', before.admins.difference(after.admins)),
    ...each('LEFT', before.members.difference(after.members)),
  ]
}
