import { hash } from 'node:crypto'
import type { Identity } from '@reeve/core'
import { createRemoteJWKSet, type JWTVerifyGetKey, jwtVerify } from 'jose'
import { z } from 'zod'

export interface OidcSettings {
  issuer: string
  clientId: string
  /** Without one, Reeve is a public client and relies on PKCE alone. */
  clientSecret: string | undefined
  /** As the button shows it. */
  name: string
}

/** The secrets of one trip to the provider and back. */
export interface Trip {
  redirectUri: string
  state: string
  nonce: string
  verifier: string
}

export interface Provider {
  name: string
  authorisationUrl(trip: Trip): Promise<string>
  /** Undefined if the provider does not vouch for an email address. Anything else that is wrong throws. */
  identify(code: string, trip: Trip): Promise<Identity | undefined>
}

const TIMEOUT_MS = 10_000
const DISCOVERY_LASTS_MS = 60 * 60 * 1000

const endpoint = z.url({ protocol: /^https?$/ })
const discovery = z.object({
  issuer: z.string(),
  authorization_endpoint: endpoint,
  token_endpoint: endpoint,
  jwks_uri: endpoint,
  userinfo_endpoint: endpoint.optional(),
  token_endpoint_auth_methods_supported: z.array(z.string()).optional(),
})
const tokens = z.object({ id_token: z.string(), access_token: z.string() })
const claims = z.object({
  sub: z.string().min(1),
  email: z.string().nullish(),
  email_verified: z.unknown().optional(),
  name: z.string().nullish(),
})

type Discovery = z.output<typeof discovery>

/** OpenID Connect's authorisation code flow, with PKCE. The provider is first asked when someone signs in. */
export function createProvider(settings: OidcSettings): Provider {
  const { clientId, name } = settings
  let cached: { at: number; config: Discovery; keys: JWTVerifyGetKey } | undefined

  async function discover(): Promise<NonNullable<typeof cached>> {
    if (cached && Date.now() - cached.at < DISCOVERY_LASTS_MS) return cached
    const base = withoutSlash(settings.issuer)
    const config = await ask(discovery, `${base}/.well-known/openid-configuration`)
    if (withoutSlash(config.issuer) !== base)
      throw new Error(`The provider calls itself ${config.issuer}, not ${base}.`)
    cached = {
      at: Date.now(),
      config,
      keys: createRemoteJWKSet(new URL(config.jwks_uri), { timeoutDuration: TIMEOUT_MS }),
    }
    return cached
  }

  return {
    name,
    async authorisationUrl({ redirectUri, state, nonce, verifier }) {
      const url = new URL((await discover()).config.authorization_endpoint)
      const query = {
        ...{ response_type: 'code', scope: 'openid email profile', client_id: clientId, redirect_uri: redirectUri },
        ...{ state, nonce, code_challenge: hash('sha256', verifier, 'base64url'), code_challenge_method: 'S256' },
      }
      for (const [key, value] of Object.entries(query)) url.searchParams.set(key, value)
      return url.href
    },

    async identify(code, trip) {
      const { config, keys } = await discover()
      const { issuer, userinfo_endpoint: userinfo } = config
      const granted = await ask(tokens, config.token_endpoint, tokenRequest(settings, config, code, trip))
      const checks = { issuer, audience: clientId, clockTolerance: 60, requiredClaims: ['exp'] }
      const { payload } = await jwtVerify(granted.id_token, keys, checks)
      if (payload.nonce !== trip.nonce || (payload.azp ?? clientId) !== clientId) {
        throw new Error('The ID token was made for another sign-in.')
      }
      const signed = claims.parse(payload)
      const headers = { authorization: `Bearer ${granted.access_token}` }
      const {
        sub,
        email,
        email_verified: verified,
        name,
      } = signed.email || !userinfo ? signed : await ask(claims, userinfo, { headers })
      // Amazon Cognito writes it as text.
      const isVerified = verified === true || verified === 'true'
      return sub === signed.sub && email && isVerified
        ? { issuer, subject: sub, email, name: name ?? undefined }
        : undefined
    },
  }
}

function tokenRequest(
  { clientId, clientSecret }: OidcSettings,
  config: Discovery,
  code: string,
  trip: Trip,
): RequestInit {
  const body = new URLSearchParams({
    grant_type: 'authorization_code',
    code,
    redirect_uri: trip.redirectUri,
    code_verifier: trip.verifier,
  })
  if (clientSecret && !config.token_endpoint_auth_methods_supported?.includes('client_secret_post')) {
    const credentials = btoa(`${encodeURIComponent(clientId)}:${encodeURIComponent(clientSecret)}`)
    return { method: 'POST', body, headers: { authorization: `Basic ${credentials}` } }
  }
  body.set('client_id', clientId)
  if (clientSecret) body.set('client_secret', clientSecret)
  return { method: 'POST', body }
}

async function ask<Schema extends z.ZodType>(
  schema: Schema,
  url: string,
  init?: RequestInit,
): Promise<z.output<Schema>> {
  const response = await fetch(url, { ...init, redirect: 'error', signal: AbortSignal.timeout(TIMEOUT_MS) })
  if (!response.ok) throw new Error(`${url} answered with HTTP ${response.status}.`)
  return schema.parse(await response.json())
}

function withoutSlash(url: string): string {
  return url.replace(/\/$/, '')
}
