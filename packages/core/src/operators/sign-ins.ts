import { z } from 'zod'
import { type Actor, actorOfOperator } from '../access/actor.ts'
import type { Core } from '../core.ts'
import { textColumn } from '../database/columns.ts'
import type { Transaction } from '../database/connect.ts'
import { MINUTE_MS } from '../durations.ts'
import { ReeveError } from '../errors.ts'
import type { Prisma } from '../gen/prisma/client.ts'
import { runOnce } from '../input/idempotency.ts'
import { parseInput } from '../input/parse.ts'
import { auditAccount } from './account-audit.ts'

const CODE_AWAITED_MS = 10 * MINUTE_MS
const LAST_SEEN_STEP_MS = MINUTE_MS
const SIGN_INS_SHOWN = 100

export interface SignIn {
  id: string
  current: boolean
  address: string | null
  userAgent: string | null
  startedAt: Date
  lastSeenAt: Date
}

export interface Account {
  name: string
  email: string
  hasPassword: boolean
  totpEnabled: boolean
  backupCodesLeft: number
  signIns: SignIn[]
}

/** However a session began, it counts only once it has passed the operator's second step, if they have one. */
export async function stageOfSession(
  { db }: Core,
  id: string,
): Promise<{ operatorId: string; complete: boolean } | undefined> {
  const session = await db.session.findUnique({
    where: { id, expiresAt: { gt: new Date() } },
    include: { operator: { select: { totp: { select: { enabledAt: true } } } } },
  })
  if (!session) return undefined
  const complete = !session.operator.totp?.enabledAt || session.secondStepPassed
  if (!complete && Date.now() - session.createdAt.getTime() > CODE_AWAITED_MS) return undefined
  if (Date.now() - session.updatedAt.getTime() > LAST_SEEN_STEP_MS) {
    await db.session.updateMany({ where: { id }, data: { updatedAt: new Date() } })
  }
  return { operatorId: session.userId, complete }
}

export async function actorOfSession(core: Core, sessionId: string): Promise<Actor | undefined> {
  const stage = await stageOfSession(core, sessionId)
  const actor = stage?.complete ? await actorOfOperator(core, stage.operatorId) : undefined
  return actor && { ...actor, sessionId }
}

export function requireSignedIn({ kind, id, sessionId }: Actor): { operatorId: string; sessionId: string } {
  if (kind !== 'OPERATOR' || !sessionId) throw new ReeveError('FORBIDDEN', 'Only a signed-in operator has an account.')
  return { operatorId: id, sessionId }
}

export async function accountOf({ db }: Core, actor: Actor): Promise<Account> {
  const { operatorId, sessionId } = requireSignedIn(actor)
  const { name, email, accounts, totp, sessions } = await db.operator.findUniqueOrThrow({
    where: { id: operatorId },
    include: {
      accounts: { where: { providerId: 'credential' }, select: { id: true } },
      totp: true,
      sessions: { where: { expiresAt: { gt: new Date() } }, orderBy: { updatedAt: 'desc' }, take: SIGN_INS_SHOWN },
    },
  })
  const totpEnabled = Boolean(totp?.enabledAt)
  return {
    ...{ name, email, totpEnabled },
    hasPassword: accounts.length > 0,
    backupCodesLeft: totp?.backupCodes.length ?? 0,
    signIns: sessions
      .filter(({ secondStepPassed }) => secondStepPassed || !totpEnabled)
      .map(({ id, ipAddress, userAgent, createdAt: startedAt, updatedAt: lastSeenAt }) => {
        return {
          id,
          current: id === sessionId,
          address: ipAddress || null,
          userAgent: userAgent || null,
          startedAt,
          lastSeenAt,
        }
      }),
  }
}

export async function endSignIns(core: Core, actor: Actor, input: unknown): Promise<Account> {
  const { operatorId, sessionId } = requireSignedIn(actor)
  const { signInId } = parseInput(z.object({ signInId: z.string().nullish() }), input)
  const id: Prisma.StringFilter = typeof signInId === 'string' ? { equals: textColumn(signInId) } : { not: sessionId }

  await runOnce(core, actor, {
    name: 'endSignIns',
    input,
    prepare: async () => async (tx) => {
      const { count } = await tx.session.deleteMany({ where: { userId: operatorId, id } })
      if (count === 0 && id.equals !== undefined) throw new ReeveError('NOT_FOUND', 'You have no sign-in with that id.')
      if (count === 0) return
      const summary = `Ended ${count} of their own sign-ins.`
      await auditAccount(core, tx, operatorId, { action: 'sign_in.ended', summary })
    },
  })
  return accountOf(core, actor)
}

export async function endOtherSessions(tx: Transaction, operatorId: string, sessionId: string): Promise<void> {
  await tx.session.deleteMany({ where: { userId: operatorId, id: { not: sessionId } } })
}

/** Whoever knew the old password must not stay signed in with it. */
export async function notePasswordChange(core: Core, actor: Actor): Promise<void> {
  const { operatorId, sessionId } = requireSignedIn(actor)
  await core.db.$transaction(async (tx) => {
    await endOtherSessions(tx, operatorId, sessionId)
    await auditAccount(core, tx, operatorId, { action: 'password.changed', summary: 'Changed their password.' })
  })
}
