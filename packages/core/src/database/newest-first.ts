import { ID_KEY, type Page, type PageRequest, readPage, readPageById } from './paging.ts'

interface Source<Row, Node> {
  rows(query: {
    id: { lt: string } | { gt: string } | undefined
    orderBy: { id: 'asc' | 'desc' }
    take: number
  }): Promise<Row[]>
  count(): Promise<number>
  toNode(row: Row): Node
}

/** Unless the request asks for the other order. */
export function readNewestFirst<Row extends { id: string }, Node>(
  request: PageRequest & { oldestFirst?: boolean | null | undefined },
  source: Source<Row, Node>,
): Promise<Page<Node>> {
  if (request.oldestFirst) return readPageById(request, source)
  return readPage(request, {
    ...source,
    key: ID_KEY,
    keyOf: (row: Row) => row.id,
    rows: (after, take) => source.rows({ id: after ? { lt: after } : undefined, orderBy: { id: 'desc' }, take }),
  })
}
