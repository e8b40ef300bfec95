import { createHash, randomBytes } from 'node:crypto'
import { z } from 'zod'
import type { Core } from '../core.ts'
import { newId } from '../database/ids.ts'
import { ReeveError } from '../errors.ts'
import { label } from '../input/fields.ts'
import { parseInput } from '../input/parse.ts'

export const PASSWORD_LENGTH = { min: 12, max: 128 }

const firstOwner = z.object({
  token: z.string(),
  name: label,
  email: z.string().trim().toLowerCase().max(254).pipe(z.email('is not an email address')),
  password: z
    .string()
    .refine(
      ({ length }) => length >= PASSWORD_LENGTH.min && length <= PASSWORD_LENGTH.max,
      `must have ${PASSWORD_LENGTH.min} to ${PASSWORD_LENGTH.max} characters`,
    ),
})

export async function isSetupNeeded({ db }: { db: Pick<Core['db'], 'operator'> }): Promise<boolean> {
  return (await db.operator.count({ where: { ownsDeployment: true } })) === 0
}

/** While there is no owner: a token that creates one. Only its hash is kept, so each call replaces the last. */
export async function issueSetupToken(core: Core): Promise<string | undefined> {
  if (!(await isSetupNeeded(core))) return undefined
  const token = randomBytes(24).toString('base64url')
  await core.db.deployment.updateMany({ data: { setupTokenHash: hashOf(token) } })
  return token
}

/** Spends the token and creates the owner, or does neither. Returns what they sign in with. */
export async function createFirstOwner(
  core: Core,
  input: unknown,
  hashPassword: (password: string) => Promise<string>,
): Promise<{ email: string; password: string }> {
  const { token, name, email, password } = parseInput(firstOwner, input)
  const where = { setupTokenHash: hashOf(token) }
  // Hashing a password is slow on purpose, so a stranger must not get that far.
  if ((await core.db.deployment.count({ where })) === 0) throw await refusal(core)
  const account = { id: newId(), providerId: 'credential', password: await hashPassword(password) }

  const created = await core.db.$transaction(async (db) => {
    // The row lock lets one of several racing requests through. A token issued during that race finds an owner.
    const spent = await db.deployment.updateMany({ where, data: { setupTokenHash: null } })
    if (spent.count === 0 || !(await isSetupNeeded({ db }))) return false
    const id = newId()
    await db.operator.create({
      data: { id, name, email, ownsDeployment: true, accounts: { create: { ...account, accountId: id } } },
    })
    return true
  })
  if (!created) throw await refusal(core)
  return { email, password }
}

async function refusal(core: Core): Promise<ReeveError> {
  return (await isSetupNeeded(core))
    ? new ReeveError('FORBIDDEN', 'This set-up link is not valid. Use the one that Reeve printed when it last started.')
    : new ReeveError('ALREADY_DONE', 'Reeve already has an owner. Sign in instead.')
}

function hashOf(token: string): string {
  return createHash('sha256').update(token).digest('hex')
}
