import { FIELDS, type Role, roleOf } from '@reeve/engine'
import { memberAuthor } from '../access/actor.ts'
import type { AuditEvent } from '../audit/append.ts'
import type { Core } from '../core.ts'
import type { Group } from '../groups/groups.ts'
import { whyUnavailable } from '../groups/unavailable.ts'
import { revivedAdmins } from '../warnings/revived-admins.ts'
import type { Asked } from './asked.ts'
import { quotedName } from './quoted-name.ts'

export interface Refusal {
  answer: string
  audit: AuditEvent[]
}

export function nameOf({ state }: Group): string {
  return quotedName({ name: state.attributes.get(FIELDS.name) ?? '' })
}

/**
 * Why the sender's role in a group does not carry a command, if it does not. `judge` hears only of real admins and
 * super admins, and applies the group's policies.
 */
export async function whyRoleFails(
  core: Core,
  { sender, command }: Asked,
  group: Group,
  judge: (role: Role) => string | undefined,
): Promise<Refusal | undefined> {
  const { state, id: groupId } = group
  const role = roleOf(state, sender)
  const entry = { author: memberAuthor(sender), groupId, subject: sender }
  // Anyone can try, so a plain member's attempt is not worth a line in the audit log.
  if (role === 'member') return { answer: `Only admins may use /${command.name}.`, audit: [] }

  if (!state.members.has(sender) || (await revivedAdmins(core, group)).includes(sender)) {
    const summary = `Was refused /${command.name}: they were removed from the group, and their role was left behind.`
    return {
      answer: `You were removed from ${nameOf(group)}, so your old role there does not count until you are appointed again.`,
      audit: [{ ...entry, action: 'stale_role.used', summary }],
    }
  }

  // A bot that has stopped following a group does not know who its admins are now.
  const reason = whyUnavailable(group)?.message ?? judge(role)
  if (!reason) return undefined
  return {
    answer: `Not in ${nameOf(group)}: ${reason}`,
    audit: [{ ...entry, action: 'command.refused', summary: `Was refused /${command.name}. ${reason}` }],
  }
}
