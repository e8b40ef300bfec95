import { hash } from 'node:crypto'
import { Readable } from 'node:stream'
import { type Core, ReeveError, withFirstAnswer } from '@reeve/core'
import type { FastifyInstance } from 'fastify'
import { actorOf } from '../caller.ts'
import { LIMITS } from '../limits.ts'
import { fastifyPathOf } from './field-route.ts'
import type { FileRoute } from './file-route.ts'
import { idempotencyKeyOf } from './idempotency-key.ts'

export async function serveFileRoutes(app: FastifyInstance, core: Core, routes: readonly FileRoute[]): Promise<void> {
  await app.register(async (scope) => {
    // Tools name many types for a CSV file, and curl calls it a form.
    scope.removeAllContentTypeParsers()
    scope.addContentTypeParser('*', { parseAs: 'buffer' }, (_request, body, done) => done(null, body))
    for (const route of routes) serveFileRoute(scope, core, route)
  })
}

function serveFileRoute(scope: FastifyInstance, core: Core, route: FileRoute): void {
  const { method, path, accepts, answers, fileName } = route
  scope.route<{ Params: Record<string, string>; Body: Uint8Array | undefined }>({
    method,
    url: fastifyPathOf(path),
    bodyLimit: LIMITS.fileBytes,
    async handler(request, reply) {
      const { params, body = new Uint8Array(), headers } = request
      const type = headers['content-type'] ?? ''
      if (accepts && /^(multipart\/|application\/json)/i.test(type)) {
        throw new ReeveError('BAD_INPUT', `Send the file itself as the body, as ${accepts}.`)
      }
      const charset = /;\s*charset="?([\w.:-]+)/i.exec(type)?.[1]
      const query = route.query?.safeParse(request.query)
      const issue = query?.error?.issues[0]
      if (issue) throw new ReeveError('BAD_INPUT', `${issue.path.join('.')}: ${issue.message}.`)

      const given = { params, body, charset, query: query?.data ?? {}, idempotencyKey: idempotencyKeyOf(request) }
      const actor = actorOf(request)
      const run = async (): Promise<unknown> => route.run(core, actor, given)
      if (typeof answers !== 'string') {
        if (method !== 'POST' || !given.idempotencyKey) return run()
        return withFirstAnswer(core, actor, { asked: [path, { ...given, body: hash('sha256', body) }], run })
      }
      const answer = await run()
      if (fileName) reply.header('content-disposition', `attachment; filename="${fileName}"`)
      return reply.type(`${answers}; charset=utf-8`).send(Readable.from(answer as string | AsyncIterable<string>))
    },
  })
}
