import { randomBytes } from 'node:crypto'
import { admitIdentity, type Core, ReeveError } from '@reeve/core'
import { safeMessage } from '@reeve/core/safe-errors'
import type { FastifyInstance, FastifyRequest } from 'fastify'
import { z } from 'zod'
import type { Provider, Trip } from './oidc.ts'
import { isSameOrigin } from './same-origin.ts'
import type { Sessions } from './sessions.ts'

const CALLBACK = '/auth/oidc/callback'
const TRIP_SECONDS = 600
const SEALED_AS = 'cookie/oidc-trip'

const departure = z.object({ token: z.string().max(200).optional(), next: z.string().max(1500).optional() })
const arrival = z.object({ state: z.string(), code: z.string() })

type Ticket = Trip & z.output<typeof departure> & { expiresAt: number }

/** The sign-in page has the words for each, so that a link cannot put words of its own there. */
type Problem = 'failed' | 'unverified' | 'unknown' | 'invite'

interface Options {
  core: Core
  sessions: Sessions
  provider: Provider
  publicUrl: string | undefined
}

export function registerOidcRoutes(app: FastifyInstance, { core, sessions, provider, publicUrl }: Options): void {
  const cookieName = `${sessions.cookiePrefix}.oidc`
  // Lax, because the browser comes back from another site.
  const flags = `Path=${CALLBACK}; HttpOnly; SameSite=Lax${publicUrl?.startsWith('https:') ? '; Secure' : ''}`

  app.post('/auth/oidc/start', async (request, reply) => {
    if (!isSameOrigin(request, publicUrl))
      return reply.code(403).send({ message: 'Another site cannot make this request.' })
    const given = departure.safeParse(request.body ?? {}).data
    if (!given) return reply.code(400).send({ message: 'The link that led here is too long or malformed.' })
    const redirectUri = (publicUrl ?? `${request.protocol}://${request.host}`) + CALLBACK
    const secrets = { state: random(), nonce: random(), verifier: random() }
    const ticket: Ticket = { ...given, ...secrets, redirectUri, expiresAt: Date.now() + TRIP_SECONDS * 1000 }
    try {
      const url = await provider.authorisationUrl(ticket)
      const sealed = Buffer.from(core.vault.seal(Buffer.from(JSON.stringify(ticket)), SEALED_AS)).toString('base64url')
      return reply.header('set-cookie', `${cookieName}=${sealed}; Max-Age=${TRIP_SECONDS}; ${flags}`).send({ url })
    } catch (error) {
      core.log.warn({ err: error }, 'The identity provider cannot be reached')
      return reply.code(502).send({ message: `${provider.name} cannot be reached. Reeve's log has the cause.` })
    }
  })

  app.get(CALLBACK, async (request, reply) => {
    const ticket = ticketOf(request)
    const admitted = ticket ? await admit(request, ticket) : 'failed'
    reply.header('set-cookie', `${cookieName}=; Max-Age=0; ${flags}`)
    const query = new URLSearchParams(typeof admitted === 'string' ? { problem: admitted } : { returned: '1' })
    if (ticket?.next) query.set('next', ticket.next)
    if (typeof admitted !== 'string') reply.header('set-cookie', await sessions.start(request, admitted.operatorId))

    const hasJoined = typeof admitted !== 'string' && admitted.joined
    const token = hasJoined ? undefined : ticket?.token
    return reply.redirect(token ? `/join/?${query}#${new URLSearchParams({ token })}` : `/sign-in/?${query}`, 303)
  })

  async function admit(
    request: FastifyRequest,
    ticket: Ticket,
  ): Promise<Awaited<ReturnType<typeof admitIdentity>> | Problem> {
    const answer = arrival.safeParse(request.query).data
    if (answer?.state !== ticket.state) return 'failed'
    try {
      const identity = await provider.identify(answer.code, ticket)
      return identity ? await admitIdentity(core, identity, ticket.token) : 'unverified'
    } catch (error) {
      if (error instanceof ReeveError) return error.code === 'NOT_FOUND' ? 'unknown' : 'invite'
      core.log.warn({ reason: safeMessage(error) }, 'A sign-in through the identity provider failed')
      return 'failed'
    }
  }

  function ticketOf({ headers }: FastifyRequest): Ticket | undefined {
    const cookie = headers.cookie?.split(/; */).find((each) => each.startsWith(`${cookieName}=`))
    try {
      const sealed = Buffer.from(cookie?.slice(cookieName.length + 1) ?? '', 'base64url')
      const ticket: Ticket = JSON.parse(Buffer.from(core.vault.open(sealed, SEALED_AS)).toString())
      return ticket.expiresAt > Date.now() ? ticket : undefined
    } catch {
      return undefined
    }
  }
}

function random(): string {
  return randomBytes(32).toString('base64url')
}
