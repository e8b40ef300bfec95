import pg from 'pg'

const NO_SUCH_DATABASE = '3D000'
// Two sessions that create the same database at once get either of these.
const ALREADY_CREATED = new Set(['42P04', '23505'])

export async function withClient<T>(url: string, use: (client: pg.Client) => Promise<T>): Promise<T> {
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 10_000 })
  // A lost connection also rejects the query under way, which is where it gets reported.
  client.on('error', () => {})
  try {
    await client.connect()
    return await use(client)
  } finally {
    await client.end()
  }
}

export async function checkConnection(url: string): Promise<void> {
  await withClient(url, (client) => client.query('SELECT 1'))
}

/** Creates the database that the URL names, unless it exists. */
export async function ensureDatabase(url: string): Promise<void> {
  try {
    await checkConnection(url)
  } catch (error) {
    if (codeOf(error) !== NO_SUCH_DATABASE) throw error
    await createDatabase(url)
  }
}

async function createDatabase(url: string): Promise<void> {
  const maintenance = new URL(url)
  const name = decodeURIComponent(maintenance.pathname.slice(1))
  maintenance.pathname = '/postgres'
  try {
    await withClient(maintenance.href, (client) => client.query(`CREATE DATABASE ${pg.escapeIdentifier(name)}`))
  } catch (error) {
    if (!ALREADY_CREATED.has(codeOf(error))) throw error
  }
}

function codeOf(error: unknown): string {
  return (error instanceof pg.DatabaseError && error.code) || ''
}
