import { fileURLToPath } from 'node:url'
import fastifyStatic from '@fastify/static'
import type { FastifyInstance, FastifyReply } from 'fastify'
import { contentPolicyOf } from './content-policy.ts'
import { GRAPHIQL, serveGraphiqlFiles } from './graphiql.ts'

const REFERENCE = `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Reeve's REST API</title>
<link rel="icon" href="/icon.svg">
<link rel="stylesheet" href="/v1/docs/static/swagger-ui.css">
</head>
<body>
<div id="reference"></div>
<script src="/v1/docs/static/swagger-ui-bundle.js"></script>
<script>SwaggerUIBundle({ url: '/v1/openapi.json', dom_id: '#reference', validatorUrl: null, docExpansion: 'none', defaultModelsExpandDepth: -1, deepLinking: true, filter: true })</script>
</body>
</html>`

/** GraphiQL and the REST reference, from installed packages alone. The pages are public; what they call is not. */
export async function registerExplorers(app: FastifyInstance): Promise<void> {
  for (const [url, html] of Object.entries({ '/graphiql': GRAPHIQL, '/v1/docs': REFERENCE })) {
    const page = (_request: unknown, reply: FastifyReply): FastifyReply =>
      reply.header('content-security-policy', contentPolicyOf(html)).type('text/html; charset=utf-8').send(html)
    app.get(url, page).get(`${url}/`, page)
  }
  serveGraphiqlFiles(app)
  await app.register(fastifyStatic, {
    root: fileURLToPath(new URL('static', import.meta.resolve('@fastify/swagger-ui'))),
    prefix: '/v1/docs/static/',
    decorateReply: false,
    allowedPath: (path) => /\.(js|css)$/.test(path),
  })
}
