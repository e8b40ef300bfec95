import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { authorise } from '../access/permissions.ts'
import type { Core } from '../core.ts'
import { found } from '../errors.ts'
import { appointSuperAdmin } from '../governance/appoint-super-admin.ts'
import { GUARDED_FLOOR, setPolicies } from '../governance/set-policies.ts'
import { setRole } from '../governance/set-role.ts'
import { findGroup, type Group } from '../groups/groups.ts'
import { parseInput } from '../input/parse.ts'
import { repairDevices } from '../members/repair-devices.ts'
import { sendMessage } from '../messages/send-message.ts'
import type { Operation } from '../operations/operations.ts'
import { requestOperation } from '../operations/request.ts'
import { WARNING_KINDS, type Warning, warningsOf } from './warnings.ts'

const mend = z.looseObject({ groupId: z.string(), kind: z.enum(WARNING_KINDS) })
const withMember = z.object({ member: z.string('is needed to mend this warning') })

/** Each mend is an ordinary operation, with the checks and the approval that it would have by itself. */
export async function mendWarning(core: Core, actor: Actor, input: unknown): Promise<Operation> {
  const { kind, ...given } = parseInput(mend, input)
  const group = found(await findGroup(core, actor, given.groupId), 'group')
  authorise(actor, 'groups.govern', group.communityId, group.id)

  switch (kind) {
    case 'BOT_LACKS_RIGHTS': {
      const text = `To look after this group I need to be a super admin. Could a super admin give ${group.bot.address} that role?`
      return requestOperation(core, actor, sendMessage, { ...given, text })
    }
    case 'MIN_VERSION_OPEN':
      return requestOperation(core, actor, setPolicies, { ...given, policies: [GUARDED_FLOOR] })
    case 'ONE_SUPER_ADMIN':
      return requestOperation(core, actor, appointSuperAdmin, { ...given, ...parseInput(withMember, given) })
    case 'SUPER_ADMIN_NOT_MEMBER':
    case 'ROLE_LEFT_BEHIND': {
      const request = { ...given, ...parseInput(withMember, given), role: 'MEMBER' }
      return requestOperation(core, actor, clearingStaleRole(group, kind), request)
    }
    case 'DEVICE_MISSING':
      return requestOperation(core, actor, repairDevices, { ...given, ...parseInput(withMember, given) })
  }
}

/** A click on a warning that has gone must not dismiss someone who holds the role by right. */
function clearingStaleRole(group: Group, kind: Warning['kind']): typeof setRole {
  return {
    ...setRole,
    async precheck(_situation, { member }, core) {
      const holds = (await warningsOf(core, group)).some((each) => each.kind === kind && each.inboxId === member)
      return holds ? undefined : { code: 'NOT_FOUND', message: `This group has no such warning about ${member}.` }
    },
  }
}
