import type { Actor } from '../access/actor.ts'
import { appendAudit } from '../audit/append.ts'
import { requireCommunity } from '../communities/communities.ts'
import type { Core } from '../core.ts'
import { newId } from '../database/ids.ts'
import { ReeveError } from '../errors.ts'
import { parseInput } from '../input/parse.ts'
import { auditAccount } from './account-audit.ts'
import { type HashPassword, newOperator, signUp } from './credentials.ts'
import { isSetupNeeded } from './first-owner.ts'

/** Whoever can run a command with the master key holds everything already. */
export const COMMAND_LINE: Actor = {
  kind: 'API_KEY',
  id: 'command-line',
  name: 'Command line',
  ownsDeployment: true,
  roles: new Map(),
}

/** The deployment's one owner or, given a community, a further owner of that. Gives their id. */
export async function createOwner(
  core: Core,
  input: unknown,
  communityId: string | undefined,
  hashPassword: HashPassword,
): Promise<string> {
  const given = parseInput(signUp.omit({ token: true }), input)
  if (communityId !== undefined) await requireCommunity(core, COMMAND_LINE, communityId, 'operators.manage')
  const operator = await newOperator(given, hashPassword)

  await core.db.$transaction(async (db) => {
    await db.$executeRaw`SELECT FROM "Deployment" FOR NO KEY UPDATE`
    if (await db.operator.count({ where: { email: given.email } })) {
      throw new ReeveError('ALREADY_DONE', 'An operator already has this email address.')
    }
    if (communityId === undefined) {
      if (!(await isSetupNeeded({ db }))) {
        throw new ReeveError(
          'ALREADY_DONE',
          'Reeve already has an owner. Reset their password, or name a community for this one.',
        )
      }
      await db.deployment.updateMany({ data: { setupTokenHash: null } })
      return void (await db.operator.create({ data: { ...operator, ownsDeployment: true } }))
    }
    await db.operator.create({ data: { ...operator, grants: { create: { id: newId(), communityId, role: 'OWNER' } } } })
    await appendAudit(core, db, communityId, [
      {
        author: COMMAND_LINE,
        action: 'operator.joined',
        subject: operator.id,
        summary: `Added "${given.name}" as owner.`,
      },
    ])
  })
  return operator.id
}

/** Also ends the operator's sign-ins. Gives their id. */
export async function resetPassword(
  core: Core,
  input: unknown,
  disableTotp: boolean,
  hashPassword: HashPassword,
): Promise<string> {
  const given = parseInput(signUp.pick({ email: true, password: true }), input)
  const operator = await core.db.operator.findUnique({ where: { email: given.email } })
  if (!operator) throw new ReeveError('NOT_FOUND', 'There is no operator with that email address.')
  const { id: userId, name } = operator
  const password = await hashPassword(given.password)

  await core.db.$transaction(async (tx) => {
    await tx.account.deleteMany({ where: { userId, providerId: 'credential' } })
    await tx.account.create({ data: { id: newId(), userId, accountId: userId, providerId: 'credential', password } })
    await tx.session.deleteMany({ where: { userId } })
    if (disableTotp) await tx.totp.deleteMany({ where: { operatorId: userId } })
    const summary = `Reset the password of "${name}"${disableTotp ? ', and turned their two-step sign-in off' : ''}.`
    await auditAccount(core, tx, userId, { author: COMMAND_LINE, action: 'password.changed', summary })
  })
  return userId
}
