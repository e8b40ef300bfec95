import type { Core } from '../core.ts'
import { textColumn } from '../database/columns.ts'
import { newId } from '../database/ids.ts'
import { ReeveError } from '../errors.ts'
import { label } from '../input/fields.ts'
import { auditAccount } from './account-audit.ts'
import { signUp } from './credentials.ts'
import { requireInvite, spendInvite } from './join.ts'

/** Whom an identity provider vouches for, with an email address that it has verified. */
export interface Identity {
  issuer: string
  subject: string
  email: string
  name: string | undefined
}

/**
 * Finds the operator, or makes one from an invite. An address links an identity once, and only the provider's own id
 * counts from then on, since addresses pass to other people. A known operator accepts an invite after signing in.
 */
export async function admitIdentity(
  core: Core,
  identity: Identity,
  inviteToken: string | undefined,
): Promise<{ operatorId: string; joined: boolean }> {
  const { db } = core
  const link = { providerId: `oidc ${identity.issuer}`, accountId: textColumn(identity.subject) }
  const linked = await db.account.findFirst({ where: link })
  if (linked) return { operatorId: linked.userId, joined: false }

  // Lower case would turn some other letters into those of an operator's address.
  const email = /^[!-~]+$/.test(identity.email) ? signUp.shape.email.safeParse(identity.email).data : undefined
  const known = email && (await db.operator.findUnique({ where: { email }, include: { accounts: true } }))
  if (known && !known.accounts.some(({ providerId }) => providerId === link.providerId)) {
    await db.$transaction(async (tx) => {
      await tx.account.create({ data: { id: newId(), userId: known.id, ...link } })
      const summary = `Signed in through ${identity.issuer} for the first time.`
      await auditAccount(core, tx, known.id, { action: 'operator.linked', summary })
    })
    return { operatorId: known.id, joined: false }
  }
  if (known || !email || !inviteToken) throw new ReeveError('NOT_FOUND', 'No operator has this identity.')

  const invite = await requireInvite(core, inviteToken)
  const [id, name] = [newId(), label.safeParse(identity.name).data ?? email.slice(0, 100)]
  await db.$transaction(async (tx) => {
    await tx.operator.create({
      data: { id, name, email, emailVerified: true, accounts: { create: { id: newId(), ...link } } },
    })
    await spendInvite(core, tx, invite, { kind: 'OPERATOR', id, name })
  })
  return { operatorId: id, joined: true }
}
