import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { authorise, may, mayApproveAs, permissionsOf } from '../access/permissions.ts'
import { appendAudit } from '../audit/append.ts'
import { lockCommunity } from '../communities/communities.ts'
import type { Core } from '../core.ts'
import { isId, newId } from '../database/ids.ts'
import { type Page, type PageRequest, readPageById } from '../database/paging.ts'
import { DAY_MS } from '../durations.ts'
import { found, ReeveError } from '../errors.ts'
import { namedCommunity } from '../fleet/subjects.ts'
import type { OperatorInvite } from '../gen/prisma/client.ts'
import { label } from '../input/fields.ts'
import { runOnce } from '../input/idempotency.ts'
import { parseInput } from '../input/parse.ts'
import { requiresApproval } from '../operations/approval.ts'
import { askToAdmit } from './admission.ts'
import { hashOfToken, newToken } from './credentials.ts'
import { checkGroupLimit, grantInWords, requireHeld, roleGrant } from './grants.ts'

const INVITE_LASTS_MS = 7 * DAY_MS

export interface NewInvite {
  id: string
  secret: string
  awaitsApproval: boolean
}

export type Invite = Omit<OperatorInvite, 'tokenHash'>

export async function inviteOperator(core: Core, actor: Actor, input: unknown): Promise<NewInvite> {
  const { communityId } = await namedCommunity(core, actor, input)
  authorise(actor, 'operators.manage', communityId)
  const { name, ...grant } = parseInput(roleGrant.extend({ name: label }), input)
  requireHeld(actor, communityId, permissionsOf(grant.role))
  let awaitsApproval = false
  const secret = newToken()

  const { id, repeated } = await runOnce(core, actor, {
    name: 'inviteOperator',
    input,
    prepare: async (id) => async (tx) => {
      await checkGroupLimit(tx, communityId, grant)
      // Turning approval on voids earlier links, and must not miss one that is made at that moment.
      await lockCommunity(tx, communityId)
      awaitsApproval = mayApproveAs(grant.role) && (await requiresApproval(tx, communityId))
      await tx.operatorInvite.create({
        data: {
          ...{ id, communityId, name, ...grant },
          expiresAt: new Date(Date.now() + INVITE_LASTS_MS),
          tokenHash: hashOfToken(secret),
          operatorId: actor.operatorId,
          makerKeyId: actor.kind === 'API_KEY' ? actor.id : null,
          usable: !awaitsApproval,
        },
      })
      if (awaitsApproval) {
        const summary = `Let "${name}" join as ${grantInWords(grant)}, who could then approve requests.`
        await askToAdmit(core, tx, { id: newId(), communityId, actor }, { inviteId: id }, summary)
      }
      const summary = `Made a link for "${name}" to join as ${grantInWords(grant)}.`
      await appendAudit(core, tx, communityId, [{ author: actor, action: 'operator.invited', subject: id, summary }])
    },
  })
  if (repeated) throw new ReeveError('ALREADY_DONE', 'This request already made a link. A secret is shown only once.')
  return { id, secret, awaitsApproval }
}

/** Those that can still be used, or will be once approved. */
export function listInvites({ db }: Core, actor: Actor, communityId: string, page: PageRequest): Promise<Page<Invite>> {
  authorise(actor, 'operators.manage', communityId)
  const where = { communityId, revokedAt: null, expiresAt: { gt: new Date() } }
  return readPageById(page, {
    rows: ({ id, ...query }) =>
      db.operatorInvite.findMany({ where: { ...where, id }, omit: { tokenHash: true }, ...query }),
    count: () => db.operatorInvite.count({ where }),
    toNode: (invite: Invite) => invite,
  })
}

export async function findInvite({ db }: Core, actor: Actor, id: string): Promise<Invite | undefined> {
  const invite = isId(id) ? await db.operatorInvite.findUnique({ where: { id }, omit: { tokenHash: true } }) : null
  if (!invite || !may(actor, 'community.enter', invite.communityId)) return undefined
  authorise(actor, 'operators.manage', invite.communityId)
  return invite
}

export async function revokeOperatorInvite(core: Core, actor: Actor, input: unknown): Promise<Invite> {
  const { operatorInviteId: id } = parseInput(z.object({ operatorInviteId: z.string() }), input)
  const { communityId, name } = found(await findInvite(core, actor, id), 'unused link')

  await runOnce(core, actor, {
    name: 'revokeOperatorInvite',
    input,
    resultId: id,
    prepare: async () => async (tx) => {
      const { count } = await tx.operatorInvite.updateMany({
        where: { id, revokedAt: null },
        data: { revokedAt: new Date() },
      })
      if (count === 0) return
      const summary = `Revoked the link for "${name}".`
      await appendAudit(core, tx, communityId, [{ author: actor, action: 'invite.revoked', subject: id, summary }])
    },
  })
  return found(await findInvite(core, actor, id), 'unused link')
}
