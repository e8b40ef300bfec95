import type { FastifyInstance } from 'fastify'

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

const OPTIONS = {
  endpoint: '/graphql',
  title: 'Reeve',
  credentials: 'same-origin',
  subscriptionsProtocol: 'WS',
  defaultQuery: FIRST_QUERY,
  // They may hold a key.
  shouldPersistHeaders: false,
}

export const GRAPHIQL = `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<title>Reeve's GraphQL API</title>
<link rel="icon" href="/icon.svg">
<link rel="stylesheet" href="/graphiql/static/graphiql.css">
</head>
<body>
<div id="root"></div>
<script>self.MonacoEnvironment = { getWorkerUrl: (_module, label) => '/graphiql/static/' + label + '.js' }</script>
<script src="/graphiql/static/graphiql.js"></script>
<script>YogaGraphiQL.renderYogaGraphiQL(document.getElementById('root'), ${JSON.stringify(OPTIONS)})</script>
</body>
</html>`

/** The package holds each file as an exported string. */
const EXPORTS = {
  'graphiql.css': 'css',
  'graphiql.js': 'js',
  'editorWorkerService.js': 'editorWorkerService',
  'graphql.js': 'graphqlWorker',
  'json.js': 'jsonWorker',
} as const

/** They come to 9 MB, so they stay out of memory until someone opens the page. */
export function serveGraphiqlFiles(app: FastifyInstance): void {
  for (const [file, name] of Object.entries(EXPORTS)) {
    app.get(`/graphiql/static/${file}`, async (_request, reply) => {
      const files = await import('@graphql-yoga/render-graphiql/graphiql')
      const type = file.endsWith('.css') ? 'text/css' : 'text/javascript'
      return reply.header('cache-control', 'max-age=3600').type(`${type}; charset=utf-8`).send(files[name])
    })
  }
}
