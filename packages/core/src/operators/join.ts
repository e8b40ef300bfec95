import { z } from 'zod'
import type { Actor, Author } from '../access/actor.ts'
import { appendAudit } from '../audit/append.ts'
import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import { newId } from '../database/ids.ts'
import { ReeveError } from '../errors.ts'
import type { Community, OperatorInvite } from '../gen/prisma/client.ts'
import { runOnce } from '../input/idempotency.ts'
import { parseInput } from '../input/parse.ts'
import { type HashPassword, hashOfToken, newOperator, signUp } from './credentials.ts'
import { grantInWords } from './grants.ts'

const NOT_VALID = 'This link was used, has expired, was revoked or is mistyped. Ask an owner for a new one.'

/** Spends the invite and creates the operator, or does neither. Returns what they sign in with. */
export async function joinAsNewOperator(
  core: Core,
  input: unknown,
  hashPassword: HashPassword,
): Promise<{ email: string; password: string }> {
  const given = parseInput(signUp, input)
  const invite = await requireInvite(core, given.token)
  const operator = await newOperator(given, hashPassword)

  await core.db.$transaction(async (tx) => {
    if (await tx.operator.count({ where: { email: given.email } })) {
      throw new ReeveError('BAD_INPUT', 'An operator already has this email address. Sign in, and open the link again.')
    }
    await tx.operator.create({ data: operator })
    await spendInvite(core, tx, invite, { kind: 'OPERATOR', id: operator.id, name: operator.name })
  })
  return { email: given.email, password: given.password }
}

/** For someone who is signed in already. */
export async function acceptOperatorInvite(core: Core, actor: Actor, input: unknown): Promise<Community> {
  if (actor.kind !== 'OPERATOR') throw new ReeveError('FORBIDDEN', 'Only a signed-in operator can accept an invite.')
  const { token } = parseInput(z.object({ token: z.string() }), input)
  const invite = await core.db.operatorInvite.findUnique({ where: { tokenHash: hashOfToken(token) } })

  const { id } = await runOnce(core, actor, {
    name: 'acceptOperatorInvite',
    input,
    resultId: invite?.communityId,
    async prepare() {
      const valid = await requireInvite(core, token)
      if (actor.ownsDeployment || actor.roles.has(valid.communityId)) {
        throw new ReeveError(
          'BAD_INPUT',
          'You are already an operator of this community. The link is for someone else.',
        )
      }
      return (tx) => spendInvite(core, tx, valid, actor)
    },
  })
  return core.db.community.findUniqueOrThrow({ where: { id } })
}

export async function requireInvite({ db }: Core, token: string): Promise<OperatorInvite> {
  const invite = await db.operatorInvite.findUnique({
    where: { tokenHash: hashOfToken(token), revokedAt: null, expiresAt: { gt: new Date() } },
  })
  if (!invite) throw new ReeveError('FORBIDDEN', NOT_VALID)
  if (!invite.usable) throw new ReeveError('FORBIDDEN', 'This link works once a second operator has approved it.')
  return invite
}

export async function spendInvite(
  core: Core,
  tx: Transaction,
  { id, communityId, role, groupIds }: OperatorInvite,
  author: Author,
): Promise<void> {
  if ((await tx.operatorInvite.deleteMany({ where: { id, revokedAt: null } })).count === 0)
    throw new ReeveError('FORBIDDEN', NOT_VALID)
  await tx.grant.create({ data: { id: newId(), communityId, operatorId: author.id, role, groupIds } })
  await appendAudit(core, tx, communityId, [
    { author, action: 'operator.joined', subject: id, summary: `Joined as ${grantInWords({ role, groupIds })}.` },
  ])
}
