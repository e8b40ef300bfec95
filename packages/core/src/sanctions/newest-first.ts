import { type Page, type PageRequest, readPage } from '../database/paging.ts'

interface Source<Row, Node> {
  rows(query: { id: { lt: string } | undefined; orderBy: { id: 'desc' }; take: number }): Promise<Row[]>
  count(): Promise<number>
  toNode(row: Row): Node
}

export function readNewestFirst<Row extends { id: string }, Node>(
  request: PageRequest,
  source: Source<Row, Node>,
): Promise<Page<Node>> {
  return readPage(request, {
    ...source,
    key: /^[0-9a-f-]{36}$/,
    keyOf: (row: Row) => row.id,
    rows: (after, take) => source.rows({ id: after ? { lt: after } : undefined, orderBy: { id: 'desc' }, take }),
  })
}
