import { Readable } from 'node:stream'
import { type Core, ReeveError } from '@reeve/core'
import type { FastifyInstance } from 'fastify'
import { actorOf } from '../caller.ts'
import type { FileRoute } from './file-route.ts'

export function serveFileRoute(scope: FastifyInstance, core: Core, route: FileRoute): void {
  const { method, path, accepts, answers, fileName } = route
  scope.route<{ Params: Record<string, string>; Headers: { 'idempotency-key'?: string } }>({
    method,
    url: path.replaceAll(/\{(\w+)\}/g, ':$1'),
    bodyLimit: 8 * 1024 * 1024,
    async handler(request, reply) {
      const { params, body = '', headers } = request
      if (typeof body !== 'string') throw new ReeveError('BAD_INPUT', `Send the file as ${accepts}.`)
      const query = route.query?.safeParse(request.query)
      const issue = query?.error?.issues[0]
      if (issue) throw new ReeveError('BAD_INPUT', `${issue.path.join('.')}: ${issue.message}.`)

      const given = { params, body, query: query?.data ?? {}, idempotencyKey: headers['idempotency-key'] }
      const answer = await route.run(core, actorOf(request), given)
      if (typeof answers !== 'string') return answer
      if (fileName) reply.header('content-disposition', `attachment; filename="${fileName}"`)
      return reply.type(`${answers}; charset=utf-8`).send(Readable.from(answer as string | AsyncIterable<string>))
    },
  })
}
