import { type Actor, actorOfApiKey, actorOfSession, type Core } from '@reeve/core'
import type { FastifyRequest } from 'fastify'
import { isSameOrigin } from './same-origin.ts'
import type { Sessions } from './sessions.ts'

export function createAuthenticate(
  core: Core,
  sessions: Sessions,
  publicUrl: string | undefined,
): (request: FastifyRequest) => Promise<Actor | undefined> {
  return async (request) => {
    // Other schemes are left alone: a proxy in front may ask for Basic credentials of its own.
    const key = /^Bearer +(.*)$/i.exec(request.headers.authorization ?? '')?.[1]
    if (key !== undefined) return actorOfApiKey(core, key)
    if (!isSameOrigin(request, publicUrl)) return undefined
    const sessionId = await sessions.idOf(request)
    return sessionId === undefined ? undefined : actorOfSession(core, sessionId)
  }
}
