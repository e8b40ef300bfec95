import type { Core } from '../core.ts'
import { ReeveError } from '../errors.ts'
import { parseInput } from '../input/parse.ts'
import { type HashPassword, hashOfToken, newOperator, newToken, signUp } from './credentials.ts'

export async function isSetupNeeded({ db }: { db: Pick<Core['db'], 'operator'> }): Promise<boolean> {
  return (await db.operator.count({ where: { ownsDeployment: true } })) === 0
}

/** While there is no owner: a token that creates one. Only its hash is kept, so each call replaces the last. */
export async function issueSetupToken(core: Core): Promise<string | undefined> {
  if (!(await isSetupNeeded(core))) return undefined
  const token = newToken()
  await core.db.deployment.updateMany({ data: { setupTokenHash: hashOfToken(token) } })
  return token
}

/** Spends the token and creates the owner, or does neither. Returns what they sign in with. */
export async function createFirstOwner(
  core: Core,
  input: unknown,
  hashPassword: HashPassword,
): Promise<{ email: string; password: string }> {
  const given = parseInput(signUp, input)
  const where = { setupTokenHash: hashOfToken(given.token) }
  if ((await core.db.deployment.count({ where })) === 0) throw await refusal(core)
  const owner = await newOperator(given, hashPassword)

  const created = await core.db.$transaction(async (db) => {
    // The row lock lets one of several racing requests through. A token issued during that race finds an owner.
    const spent = await db.deployment.updateMany({ where, data: { setupTokenHash: null } })
    if (spent.count === 0 || !(await isSetupNeeded({ db }))) return false
    await db.operator.create({ data: { ...owner, ownsDeployment: true } })
    return true
  })
  if (!created) throw await refusal(core)
  return { email: given.email, password: given.password }
}

async function refusal(core: Core): Promise<ReeveError> {
  return (await isSetupNeeded(core))
    ? new ReeveError('FORBIDDEN', 'This set-up link is not valid. Use the one that Reeve printed when it last started.')
    : new ReeveError('ALREADY_DONE', 'Reeve already has an owner. Sign in instead.')
}
