import { z } from 'zod'
import { CommandError } from './command-error.ts'

const LOOPBACK = ['localhost', '127.0.0.1', '[::1]']

function isIssuer(text: string): boolean {
  const url = URL.parse(text)
  return url?.protocol === 'https:' || (url?.protocol === 'http:' && LOOPBACK.includes(url.hostname))
}

export const OIDC_SETTINGS = {
  REEVE_OIDC_ISSUER: z.string().refine(isIssuer, 'must be an https:// address, or http:// on this machine').optional(),
  REEVE_OIDC_CLIENT_ID: z.string().optional(),
  REEVE_OIDC_CLIENT_SECRET: z.string().optional(),
  REEVE_OIDC_NAME: z.string().max(50, 'must be at most 50 characters').default('single sign-on'),
}

export function oidcOf(
  settings: z.output<z.ZodObject<typeof OIDC_SETTINGS>>,
): { issuer: string; clientId: string; clientSecret: string | undefined; name: string } | undefined {
  const { REEVE_OIDC_ISSUER: issuer, REEVE_OIDC_CLIENT_ID: clientId, REEVE_OIDC_CLIENT_SECRET: clientSecret } = settings
  if (issuer && clientId) return { issuer, clientId, clientSecret, name: settings.REEVE_OIDC_NAME }
  if (issuer || clientId || clientSecret)
    throw new CommandError('OIDC needs both REEVE_OIDC_ISSUER and REEVE_OIDC_CLIENT_ID.')
  return undefined
}
