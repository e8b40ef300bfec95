import { createHmac, randomInt } from 'node:crypto'
import { Secret, TOTP } from 'otpauth'
import type { Core } from '../core.ts'
import { DAY_MS, MINUTE_MS } from '../durations.ts'
import { ReeveError } from '../errors.ts'
import type { Totp } from '../gen/prisma/client.ts'
import { places } from '../vault/places.ts'

const BACKUP_CODES = 10
/** Without the letters that are mistaken for digits. */
const ALPHABET = '0123456789abcdefghjkmnpqrstvwxyz'
const FREE_TRIES = 5

export function generatorOf(
  { vault }: Core,
  { operatorId, secret }: Pick<Totp, 'operatorId' | 'secret'>,
  label = '',
): TOTP {
  const key = Uint8Array.from(vault.open(secret, places.totpSecret(operatorId)))
  return new TOTP({ issuer: 'Reeve', label, secret: new Secret({ buffer: key.buffer }) })
}

export function newBackupCodes(core: Core): { codes: string[]; hashes: string[] } {
  const half = (): string => Array.from({ length: 5 }, () => ALPHABET[randomInt(ALPHABET.length)]).join('')
  const codes = Array.from({ length: BACKUP_CODES }, () => `${half()}-${half()}`)
  return { codes, hashes: codes.map((code) => hashOf(core, plain(code))) }
}

/** Uses up a code from the app or a backup code, or throws. Each wrong code after the fourth doubles a wait. */
export async function spendCode(core: Core, operatorId: string, given: string): Promise<'app' | 'backup'> {
  const code = plain(given)
  // The verdict leaves the transaction as a value, or a wrong try would be rolled back uncounted.
  const verdict = await core.db.$transaction(async (tx) => {
    await tx.$executeRaw`SELECT FROM "Totp" WHERE "operatorId" = ${operatorId} FOR UPDATE`
    const totp = await tx.totp.findUnique({ where: { operatorId } })
    if (!totp) return new ReeveError('BAD_INPUT', 'Two-step sign-in is not set up.')
    const now = Date.now()
    const waitMs = (totp.lockedUntil?.getTime() ?? 0) - now
    if (waitMs > 0) {
      return new ReeveError(
        'LIMIT_EXCEEDED',
        `Too many wrong codes. Try again in ${Math.ceil(waitMs / MINUTE_MS)} min.`,
      )
    }

    const update = (data: Partial<Totp>): Promise<unknown> => tx.totp.updateMany({ where: { operatorId }, data })
    const generator = generatorOf(core, totp)
    const drift = /^\d{6}$/.test(code) ? generator.validate({ token: code, timestamp: now, window: 1 }) : null
    const step = drift === null ? 0 : generator.counter({ timestamp: now }) + drift
    if (step > totp.lastStep) return update({ lastStep: step, failures: 0 }).then(() => 'app' as const)

    const left = totp.backupCodes.filter((hash) => hash !== hashOf(core, code))
    if (left.length < totp.backupCodes.length)
      return update({ backupCodes: left, failures: 0 }).then(() => 'backup' as const)

    const failures = totp.failures + 1
    const lockMs = failures < FREE_TRIES ? 0 : Math.min(MINUTE_MS * 2 ** (failures - FREE_TRIES), DAY_MS)
    await update({ failures, lockedUntil: new Date(now + lockMs) })
    return new ReeveError(
      'BAD_INPUT',
      drift === null ? 'That code is not right.' : 'That code was used. Wait for the next one.',
    )
  })
  if (verdict instanceof ReeveError) throw verdict
  return verdict
}

function plain(code: string): string {
  return code.toLowerCase().replaceAll(/[\s-]/g, '')
}

function hashOf({ vault }: Core, code: string): string {
  return createHmac('sha256', vault.macKey('backup codes')).update(code).digest('hex')
}
