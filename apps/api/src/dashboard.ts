import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import fastifyStatic from '@fastify/static'
import type { FastifyInstance } from 'fastify'
import { contentPolicyOf } from './content-policy.ts'

export async function registerDashboard(app: FastifyInstance, dir: string): Promise<void> {
  // Next names these files after their content.
  const immutable = join(dir, '_next', 'static')
  await app.register(fastifyStatic, {
    root: dir,
    redirect: true,
    dotfiles: 'ignore',
    cacheControl: false,
    setHeaders(reply, path) {
      reply.header('cache-control', path.startsWith(immutable) ? 'public, max-age=31536000, immutable' : 'no-cache')
      if (path.endsWith('.html')) reply.header('content-security-policy', contentPolicyOf(readFileSync(path, 'utf8')))
    },
  })

  app.setNotFoundHandler((request, reply) => {
    const wantsPage = request.method === 'GET' && request.headers.accept?.includes('text/html')
    if (wantsPage && existsSync(join(dir, '404.html'))) {
      return reply.code(404).sendFile('404.html', { etag: false, lastModified: false })
    }
    return reply.code(404).send({ message: 'There is nothing at this address.' })
  })
}
