import { FIELDS, type GroupState, type InboxId, roleOf } from '@reeve/engine'
import type { AuditEvent } from '../audit/append.ts'
import { entriesOf, subjectOf, WHO, wordsFor } from '../governance/policy-entries.ts'
import { ROLE_WORDS, STORED_ROLES } from '../members/roles.ts'

type Change = Pick<AuditEvent, 'action' | 'subject' | 'summary'>

/** What a commit did, for the audit log. One that only turns keys over did nothing. */
export function describeChanges(before: GroupState, after: GroupState): Change[] {
  return [
    ...membership(before, after),
    ...roles(before, after),
    ...attributes(before, after),
    ...policies(before, after),
  ]
}

function* membership(before: GroupState, after: GroupState): Generator<Change> {
  const devices = (state: GroupState, id: InboxId): Set<string> => new Set(state.devices.get(id))
  for (const id of new Set([...before.members.keys(), ...after.members.keys()])) {
    if (!before.members.has(id)) yield { action: 'member.added', subject: id, summary: `Added ${id}.` }
    else if (!after.members.has(id)) yield { action: 'member.removed', subject: id, summary: `Removed ${id}.` }
    else {
      const added = devices(after, id).difference(devices(before, id)).size
      const removed = devices(before, id).difference(devices(after, id)).size
      const summary = `Updated the devices of ${id}: ${added} added, ${removed} removed.`
      if (added + removed > 0) yield { action: 'member.devices_changed', subject: id, summary }
    }
  }
}

function* roles(before: GroupState, after: GroupState): Generator<Change> {
  const role = (state: GroupState, id: InboxId): string => ROLE_WORDS[STORED_ROLES[roleOf(state, id)]]
  const listed = before.admins
    .symmetricDifference(after.admins)
    .union(before.superAdmins.symmetricDifference(after.superAdmins))
  for (const id of listed) {
    const summary =
      role(before, id) === role(after, id)
        ? `${after.admins.has(id) ? 'Put' : 'Took'} the super admin ${id} ${after.admins.has(id) ? 'on' : 'off'} the admin list.`
        : `Changed ${id} from ${role(before, id)} to ${role(after, id)}.`
    yield { action: 'role.changed', subject: id, summary }
  }
}

function* attributes(before: GroupState, after: GroupState): Generator<Change> {
  for (const field of new Set([...before.attributes.keys(), ...after.attributes.keys()])) {
    const value = after.attributes.get(field)
    if (value === before.attributes.get(field)) continue
    if (field === FIELDS.minVersion) {
      yield {
        action: 'min_version.changed',
        summary: value ? `Set the minimum version to ${value}.` : 'Removed the minimum version.',
      }
    } else if (field === FIELDS.name) {
      yield { action: 'group.updated', summary: `Renamed the group to "${value ?? ''}".` }
    } else {
      // Other values stay out of the log, which is not encrypted: one of them is a private key.
      yield { action: 'group.updated', summary: `Changed ${wordsFor(field)}.` }
    }
  }
}

function* policies(before: GroupState, after: GroupState): Generator<Change> {
  const options = ({ policies }: GroupState): Map<string, string> =>
    new Map(entriesOf(policies).map((entry) => [subjectOf(entry), WHO[entry.option]]))
  const [was, now] = [options(before), options(after)]
  for (const subject of new Set([...was.keys(), ...now.keys()])) {
    if (was.get(subject) === now.get(subject)) continue
    const summary = `Changed who may ${subject} from ${was.get(subject) ?? 'the default'} to ${now.get(subject) ?? 'the default'}.`
    yield { action: 'policy.changed', summary }
  }
}
