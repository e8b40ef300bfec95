import { type Core, ReeveError } from '@reeve/core'
import type { FastifyReply, FastifyRequest } from 'fastify'
import {
  type DocumentNode,
  type ExecutionResult,
  type FormattedExecutionResult,
  getOperationAST,
  OperationTypeNode,
} from 'graphql'
import { z } from 'zod'
import { actorOf, type Callers } from '../caller.ts'
import { type Refusal, statusOf } from '../errors.ts'
import { LIMITS, OverLimit } from '../limits.ts'
import { contextOf } from './context.ts'
import { formatRefusal, type GraphqlRefusal, refusalsOf } from './errors.ts'
import { executeOnce } from './first-answer.ts'
import { parseWithinLimits } from './limits/parse-within-limits.ts'

const call = z.object({
  query: z.string(),
  variables: z.record(z.string(), z.unknown()).nullish(),
  operationName: z.string().nullish(),
})

type Call = z.output<typeof call>

export interface Outcome {
  data: ExecutionResult['data']
  refusals: GraphqlRefusal[]
}

/** Runs a query or a mutation for the request's caller. REST's routes come through here too. */
export async function runGraphql(
  core: Core,
  request: FastifyRequest,
  { query, document, variables, operationName }: Call & { document: DocumentNode },
): Promise<Outcome> {
  try {
    const context = contextOf(core, actorOf(request))
    const { data, errors = [] } = await executeOnce(
      context,
      { document, operationName, variableValues: variables },
      () => request.server.graphql(query, context, variables ?? {}, operationName ?? undefined),
    )
    return { data, refusals: errors.flatMap((error) => refusalsOf(error, request)) }
  } catch (error) {
    return refused(error, request)
  }
}

export async function answerCalls(
  { core, callers }: { core: Core; callers: Callers },
  request: FastifyRequest,
  reply: FastifyReply,
): Promise<FastifyReply> {
  const body = request.method === 'POST' ? request.body : callInAddress(request.query)
  if (!Array.isArray(body)) return sendOutcome(reply, await answerCall(core, request, body))

  if (body.length > LIMITS.batch) {
    throw new OverLimit(`The batch has a size of ${body.length}, over the limit of ${LIMITS.batch}.`, 400)
  }
  if (body.length === 0) throw new ReeveError('BAD_INPUT', 'The batch is empty.')
  await callers.count(actorOf(request), body.length - 1)
  const answers: FormattedExecutionResult[] = []
  for (const each of body) answers.push(bodyOf(await answerCall(core, request, each)))
  return reply.send(answers)
}

export function sendError(error: Error, request: FastifyRequest, reply: FastifyReply): FastifyReply {
  return sendOutcome(reply, refused(error, request))
}

async function answerCall(core: Core, request: FastifyRequest, body: unknown): Promise<Outcome> {
  try {
    const { data: given } = call.safeParse(body)
    if (!given) throw new ReeveError('BAD_INPUT', 'Send JSON with a "query" string and, if any, a "variables" object.')

    const document = parseWithinLimits(given.query, given.variables)
    const kind = getOperationAST(document, given.operationName)?.operation
    if (kind === OperationTypeNode.SUBSCRIPTION) {
      throw new ReeveError('BAD_INPUT', 'A subscription needs a WebSocket to this address, with graphql-transport-ws.')
    }
    if (kind === OperationTypeNode.MUTATION && request.method !== 'POST') {
      throw new ReeveError('BAD_INPUT', 'A mutation must be sent with POST.')
    }
    return await runGraphql(core, request, { ...given, document })
  } catch (error) {
    return refused(error, request)
  }
}

function callInAddress(address: unknown): unknown {
  const { variables, ...rest } = address as Record<string, unknown>
  try {
    return { ...rest, variables: typeof variables === 'string' ? JSON.parse(variables) : variables }
  } catch {
    throw new ReeveError('BAD_INPUT', 'variables: must be JSON.')
  }
}

function refused(error: unknown, request: FastifyRequest): Outcome {
  return { data: null, refusals: refusalsOf(error instanceof Error ? error : new Error(String(error)), request) }
}

function bodyOf({ data = null, refusals }: Outcome): FormattedExecutionResult {
  return refusals.length > 0 ? { data, errors: refusals.map(formatRefusal) } : { data }
}

/** Once a field has run, its errors are part of an ordinary answer. */
function sendOutcome(reply: FastifyReply, outcome: Outcome): FastifyReply {
  const { refusals } = outcome
  const beforeRunning: Refusal | undefined = refusals.some(({ path }) => path) ? undefined : refusals[0]?.refusal
  if (beforeRunning) reply.code(statusOf(beforeRunning)).headers(beforeRunning.headers ?? {})
  return reply.send(bodyOf(outcome))
}
