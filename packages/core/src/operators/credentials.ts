import { hash, randomBytes } from 'node:crypto'
import { z } from 'zod'
import { newId } from '../database/ids.ts'
import type { Prisma } from '../gen/prisma/client.ts'
import { label } from '../input/fields.ts'

export const PASSWORD_LENGTH = { min: 12, max: 128 }

export type HashPassword = (password: string) => Promise<string>

/** What someone who follows a one-time link fills in. */
export const signUp = z.object({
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

export function newToken(): string {
  return randomBytes(24).toString('base64url')
}

export function hashOfToken(token: string): string {
  return hash('sha256', token)
}

/** Hashing a password is slow on purpose, so check the token first. */
export async function newOperator(
  { name, email, password }: Omit<z.output<typeof signUp>, 'token'>,
  hashPassword: HashPassword,
): Promise<Prisma.OperatorCreateInput> {
  const id = newId()
  const account = { id: newId(), accountId: id, providerId: 'credential', password: await hashPassword(password) }
  return { id, name, email, accounts: { create: account } }
}
