export interface Page<Node> {
  nodes: readonly Node[]
  pageInfo: { hasNextPage: boolean; endCursor: string | null }
}

/** Walks any connection. A page is read only once the one before has been used up. */
export async function* paginate<Node>(
  readPage: (after: string | undefined) => Promise<Page<Node> | null | undefined>,
): AsyncGenerator<Node, void> {
  let after: string | undefined
  do {
    const page = await readPage(after)
    yield* page?.nodes ?? []
    after = (page?.pageInfo.hasNextPage && page.pageInfo.endCursor) || undefined
  } while (after !== undefined)
}
