import { randomBytes } from 'node:crypto'
import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import { HOUR_MS } from '../durations.ts'
import { ReeveError } from '../errors.ts'
import { runOnce } from '../input/idempotency.ts'
import { parseInput } from '../input/parse.ts'
import { places } from '../vault/places.ts'
import { auditAccount } from './account-audit.ts'
import { type Account, accountOf, endOtherSessions, requireSignedIn, stageOfSession } from './sign-ins.ts'
import { generatorOf, newBackupCodes, spendCode } from './totp-codes.ts'

const FRESH_MS = HOUR_MS

const withCode = z.object({ code: z.string().max(100, 'is too long for a code') })

export interface TotpSetup {
  secret: string
  uri: string
}

/** It takes a recent sign-in, so that someone at an unlocked screen cannot lock the operator out. */
export async function startTotp(core: Core, actor: Actor, input: unknown): Promise<TotpSetup> {
  const { operatorId, sessionId } = requireSignedIn(actor)
  const { createdAt, operator } = await core.db.session.findUniqueOrThrow({
    where: { id: sessionId },
    include: { operator: true },
  })
  if (Date.now() - createdAt.getTime() > FRESH_MS) {
    throw new ReeveError('FORBIDDEN', 'This takes a sign-in from the last hour. Sign out and in again first.')
  }
  const totp = { operatorId, secret: core.vault.seal(randomBytes(20), places.totpSecret(operatorId)) }
  await showingOnce(core, actor, 'startTotp', input, async () => async (tx) => {
    await tx.totp.deleteMany({ where: { operatorId, enabledAt: null } })
    if ((await tx.totp.createMany({ data: totp, skipDuplicates: true })).count > 0) return
    throw new ReeveError('ALREADY_DONE', 'Two-step sign-in is on. Turn it off first to use another app.')
  })
  const generator = generatorOf(core, totp, operator.email)
  return { secret: generator.secret.base32, uri: generator.toString() }
}

/** The first right code turns two-step sign-in on. A later one only replaces the backup codes. */
export async function confirmTotp(core: Core, actor: Actor, input: unknown): Promise<{ codes: string[] }> {
  const { operatorId, sessionId } = requireSignedIn(actor)
  const { code } = parseInput(withCode, input)
  const { codes, hashes } = newBackupCodes(core)
  await showingOnce(core, actor, 'confirmTotp', input, async () => {
    await spendCode(core, operatorId, code)
    return async (tx) => {
      await tx.totp.updateMany({ where: { operatorId }, data: { backupCodes: hashes } })
      const { count } = await tx.totp.updateMany({
        where: { operatorId, enabledAt: null },
        data: { enabledAt: new Date() },
      })
      if (count === 0)
        return auditAccount(core, tx, operatorId, { action: 'totp.renewed', summary: 'Replaced their backup codes.' })
      await tx.session.updateMany({ where: { id: sessionId }, data: { secondStepPassed: true } })
      await endOtherSessions(tx, operatorId, sessionId)
      await auditAccount(core, tx, operatorId, { action: 'totp.enabled', summary: 'Turned two-step sign-in on.' })
    }
  })
  return { codes }
}

export async function disableTotp(core: Core, actor: Actor, input: unknown): Promise<Account> {
  const { operatorId } = requireSignedIn(actor)
  const { code } = parseInput(withCode, input)
  await runOnce(core, actor, {
    name: 'disableTotp',
    input,
    async prepare() {
      await spendCode(core, operatorId, code)
      return async (tx) => {
        // Those that stopped at the code would count from now on.
        await tx.session.deleteMany({
          where: { userId: operatorId, secondStepPassed: false, id: { not: actor.sessionId } },
        })
        await tx.totp.deleteMany({ where: { operatorId } })
        await auditAccount(core, tx, operatorId, { action: 'totp.disabled', summary: 'Turned two-step sign-in off.' })
      }
    },
  })
  return accountOf(core, actor)
}

export async function passSecondStep(core: Core, sessionId: string | undefined, input: unknown): Promise<void> {
  const stage = sessionId ? await stageOfSession(core, sessionId) : undefined
  if (!stage) throw new ReeveError('UNAUTHENTICATED', 'This sign-in has ended. Start again.')
  if (stage.complete) return
  const used = await spendCode(core, stage.operatorId, parseInput(withCode, input).code)
  await core.db.$transaction(async (tx) => {
    await tx.session.updateMany({ where: { id: sessionId }, data: { secondStepPassed: true } })
    if (used === 'app') return
    await auditAccount(core, tx, stage.operatorId, {
      action: 'backup_code.used',
      summary: 'Signed in with a backup code.',
    })
  })
}

async function showingOnce(
  core: Core,
  actor: Actor,
  name: string,
  input: unknown,
  prepare: () => Promise<(tx: Transaction) => Promise<void>>,
): Promise<void> {
  const { repeated } = await runOnce(core, actor, { name, input, prepare })
  if (repeated) throw new ReeveError('ALREADY_DONE', 'This request was already answered. A secret is shown only once.')
}
