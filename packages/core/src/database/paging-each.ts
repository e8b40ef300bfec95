import { type Page, type PageRequest, readPage } from './paging.ts'

type Identified = { id: string }

interface Sources<Parent, Row, Node> {
  key: RegExp
  /** Reads for all parents at once, and gives each its rows in the list's order: the first `take`, or more. */
  rows(after: string | undefined, take: number): Promise<(parent: Parent) => Row[]>
  keyOf(row: Row): string
  counts(): Promise<(parent: Parent) => number>
  toNode(row: Row, parent: Parent): Node
}

/** The same page of each parent's list, for the queries that one would take. */
export async function readPages<Parent, Row, Node>(
  parents: Parent[],
  request: PageRequest,
  source: Sources<Parent, Row, Node>,
): Promise<Map<Parent, Page<Node>>> {
  let rows: ReturnType<typeof source.rows> | undefined
  let counts: ReturnType<typeof source.counts> | undefined
  const pageOf = (parent: Parent): Promise<Page<Node>> =>
    readPage(request, {
      key: source.key,
      keyOf: source.keyOf,
      async rows(after, take) {
        rows ??= source.rows(after, take)
        return (await rows)(parent)
      },
      async count() {
        counts ??= source.counts()
        return (await counts)(parent)
      },
      toNode: (row: Row) => source.toNode(row, parent),
    })
  return new Map(await Promise.all(parents.map(async (parent) => [parent, await pageOf(parent)] as const)))
}

export function idsOf(parents: Identified[]): { in: string[] } {
  return { in: [...new Set(parents.map(({ id }) => id))] }
}

/** From a query of the parents, which is how Prisma limits the rows of each. */
export function rowsByParent<Found extends Identified, Row>(
  found: Found[],
  rowsOf: (parent: Found) => Row[],
): (parent: Identified) => Row[] {
  const rows = new Map(found.map((parent) => [parent.id, rowsOf(parent)]))
  return ({ id }) => rows.get(id) ?? []
}

/** From a `groupBy` on the column that names the parent. */
export function countsByParent<Tally extends { _count: number }>(
  tallies: Tally[],
  column: keyof Tally,
): (parent: Identified) => number {
  const counts = new Map<unknown, number>(tallies.map((tally) => [tally[column], tally._count]))
  return ({ id }) => counts.get(id) ?? 0
}
