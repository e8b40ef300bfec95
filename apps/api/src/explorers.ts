import { fileURLToPath } from 'node:url'
import fastifyStatic from '@fastify/static'
import type { FastifyInstance, FastifyReply } from 'fastify'
import { ruruHTML } from 'ruru/server'
import { contentPolicyOf } from './content-policy.ts'

const FIRST_QUERY = `# Sign in to the dashboard, or put under Headers:
# { "Authorization": "Bearer <key>" }
{
  communities {
    nodes {
      id
      name
    }
  }
}
`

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
  const graphiql = ruruHTML({
    endpoint: '/graphql',
    subscriptionEndpoint: '/graphql',
    staticPath: '/graphiql/static/',
    clientConfig: { defaultQuery: FIRST_QUERY, debugTools: [] },
    htmlParts: { titleTag: '<title>Reeve’s GraphQL API</title><link rel="icon" href="/icon.svg">' },
  })
  const explorers = [
    { url: '/graphiql', html: graphiql, files: new URL('../static', import.meta.resolve('ruru/server')) },
    { url: '/v1/docs', html: REFERENCE, files: new URL('static', import.meta.resolve('@fastify/swagger-ui')) },
  ]
  for (const { url, html, files } of explorers) {
    const page = (_request: unknown, reply: FastifyReply): FastifyReply =>
      reply.header('content-security-policy', contentPolicyOf(html)).type('text/html; charset=utf-8').send(html)
    app.get(url, page).get(`${url}/`, page)
    await app.register(fastifyStatic, {
      root: fileURLToPath(files),
      prefix: `${url}/static/`,
      decorateReply: false,
      allowedPath: (path) => /\.(js|css|ttf)$/.test(path),
    })
  }
}
