import type { WebSocket } from '@fastify/websocket'
import { type Core, ReeveError } from '@reeve/core'
import type { FastifyRequest } from 'fastify'
import { execute, GraphQLError, validate } from 'graphql'
import { CloseCode, makeServer, type ServerOptions } from 'graphql-ws'
import type { Callers } from '../../caller.ts'
import { refusalOf } from '../../errors.ts'
import { bodyTooLarge, LIMITS } from '../../limits.ts'
import { type Context, contextOf } from '../context.ts'
import { formatErrors } from '../errors.ts'
import { executeOnce } from '../first-answer.ts'
import { parseWithinLimits } from '../limits/parse-within-limits.ts'
import { schema } from '../schema.ts'
import { follow } from './follow.ts'
import { createQuota, type Quota } from './quota.ts'

interface Services {
  core: Core
  callers: Callers
}

interface Connection extends Services {
  socket: WebSocket
  request: FastifyRequest
  quotas: { sockets: Quota; subscriptions: Quota }
}

const PING_MS = 30_000
const MESSAGE_TOO_BIG = 1009
const TRY_AGAIN_LATER = 1013

export function createSocketHandler(services: Services): (socket: WebSocket, request: FastifyRequest) => void {
  const quotas = {
    sockets: createQuota(LIMITS.sockets, 'sockets'),
    subscriptions: createQuota(LIMITS.subscriptions, 'subscriptions'),
  }
  return (socket, request) => {
    const closed = makeServer(protocolOf({ ...services, socket, request, quotas })).opened(
      {
        protocol: socket.protocol,
        send: (data) => new Promise((sent) => socket.send(data, () => sent())),
        close: (code, reason) => socket.close(code, reason),
        onMessage: (handle) =>
          socket.on('message', (data: Buffer) => {
            if (data.length > LIMITS.bodyBytes) socket.close(MESSAGE_TOO_BIG, bodyTooLarge(LIMITS.bodyBytes).message)
            else handle(data.toString()).catch((error: Error) => closeFor(error, socket, request))
          }),
      },
      undefined,
    )
    dropWhenSilent(socket)
    socket.once('close', (code, reason) => void closed(code, String(reason)).catch(() => undefined))
  }
}

function protocolOf({ core, callers, socket, request, quotas }: Connection): ServerOptions {
  const currentActor = (): ReturnType<Callers['identify']> => callers.identify(request)
  return {
    connectionInitWaitTimeout: 10_000,

    async onConnect({ connectionParams }) {
      const authorization = authorizationIn(connectionParams)
      if (authorization) request.headers.authorization = authorization
      const actor = await currentActor()
      await callers.count(actor, 1)
      if (socket.readyState === socket.OPEN) socket.once('close', quotas.sockets(actor))
    },

    async onSubscribe(_connection, _id, { query, variables, operationName }) {
      try {
        const actor = await currentActor()
        await callers.count(actor, 1)
        const document = parseWithinLimits(query, variables)
        const faults = validate(schema, document)
        if (faults.length > 0) return faults
        return { schema, document, operationName, variableValues: variables, contextValue: contextOf(core, actor) }
      } catch (error) {
        return [asGraphqlError(error)]
      }
    },

    execute: (args) => executeOnce(args.contextValue as Context, args, async () => execute(args)),

    async subscribe(args) {
      const { actor } = args.contextValue as Context
      try {
        return await follow({ core, actor, currentActor, onEnd: quotas.subscriptions(actor) }, args)
      } catch (error) {
        return { errors: [asGraphqlError(error)] }
      }
    },

    onNext: (_connection, _id, _payload, _args, { data, errors }) => ({
      data,
      errors: errors && formatErrors(errors, request),
    }),
    onError: (_connection, _id, _payload, errors) => formatErrors(errors, request),
  }
}

/** Clients differ in the letter case, and GraphiQL nests its headers. */
function authorizationIn(params: Readonly<Record<string, unknown>> = {}): string | undefined {
  const entries = [...Object.entries(params), ...Object.entries(params.headers ?? {})]
  const value = entries.find(([name]) => name.toLowerCase() === 'authorization')?.[1]
  return typeof value === 'string' ? value : undefined
}

function asGraphqlError(error: unknown): GraphQLError {
  if (error instanceof GraphQLError) return error
  const originalError = error instanceof Error ? error : new Error(String(error))
  return new GraphQLError(originalError.message, { originalError })
}

function closeFor(error: Error, socket: WebSocket, request: FastifyRequest): void {
  const { code, message } = refusalOf(error, request)
  if (code === 'LIMIT_EXCEEDED') socket.close(TRY_AGAIN_LATER, message)
  else if (error instanceof ReeveError) socket.close(CloseCode.Forbidden, message)
  else socket.close(CloseCode.InternalServerError, `Something went wrong inside Reeve, under request ${request.id}.`)
}

/** A peer that vanished would hold its places for ever. */
function dropWhenSilent(socket: WebSocket): void {
  let answered = true
  const timer = setInterval(() => {
    if (answered) socket.ping()
    else socket.terminate()
    answered = false
  }, PING_MS)
  socket.on('pong', () => {
    answered = true
  })
  socket.once('close', () => clearInterval(timer))
}
