import { z } from 'zod'
import { ReeveError } from '../errors.ts'
import { parseInput } from '../input/parse.ts'

export interface PageRequest {
  first?: number | null | undefined
  after?: string | null | undefined
}

export interface Page<Node> {
  nodes: Node[]
  pageInfo: { hasNextPage: boolean; endCursor: string | undefined }
  /** A call, since counting costs a query that few callers need. */
  totalCount(): Promise<number>
}

interface Source<Row, Node> {
  /** What a key of this list looks like. */
  key: RegExp
  rows(after: string | undefined, take: number): Promise<Row[]>
  keyOf(row: Row): string
  count(): Promise<number>
  toNode(row: Row): Node
}

export const ID_KEY = /^[0-9a-f-]{36}$/
export const NUMBER_KEY = /^\d{1,18}$/

const size = z.object({ first: z.int().min(0, 'must be from 0 to 250').max(250, 'must be from 0 to 250') })

/** Pages by key, so a row that comes or goes between two pages shifts nothing. */
export async function readPage<Row, Node>(request: PageRequest, source: Source<Row, Node>): Promise<Page<Node>> {
  const { first } = parseInput(size, { first: request.first ?? 50 })
  const after = request.after ? Buffer.from(request.after, 'base64url').toString() : undefined
  if (after !== undefined && !source.key.test(after)) {
    throw new ReeveError('BAD_INPUT', 'after: is not a cursor of this list.')
  }

  const found = await source.rows(after, first + 1)
  const rows = found.slice(0, first)
  const last = rows.at(-1)
  return {
    nodes: rows.map(source.toNode),
    pageInfo: {
      hasNextPage: found.length > first,
      endCursor: last === undefined ? undefined : Buffer.from(source.keyOf(last)).toString('base64url'),
    },
    totalCount: source.count,
  }
}

/** For the many lists that run in order of creation. */
export function readPageById<Row extends { id: string }, Node>(
  request: PageRequest,
  source: Pick<Source<Row, Node>, 'count' | 'toNode'> & {
    rows(query: { id: { gt: string }; orderBy: { id: 'asc' }; take: number }): Promise<Row[]>
  },
): Promise<Page<Node>> {
  return readPage(request, {
    ...source,
    key: ID_KEY,
    keyOf: (row: Row) => row.id,
    rows: (after, take) => source.rows({ id: { gt: after ?? '' }, orderBy: { id: 'asc' }, take }),
  })
}
