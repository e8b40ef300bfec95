import { expect } from 'vitest'

/** The dashboard, GraphiQL and the REST reference, each with the scripts and styles that it names. */
export async function expectPages(url: string): Promise<void> {
  for (const page of ['/', '/graphiql', '/v1/docs']) {
    const html = await (await fetch(url + page)).text()
    const files = new Set([...html.matchAll(/(?:src|href)="(\/[^"]+\.(?:js|css))"/g)].map(([, path]) => path))
    expect(files.size, page).toBeGreaterThan(0)
    for (const file of files) expect((await fetch(url + file, { method: 'HEAD' })).status, file).toBe(200)
  }
}
