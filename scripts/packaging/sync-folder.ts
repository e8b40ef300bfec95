import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'

/** Makes `dir` hold just these files. One that is unchanged is not touched, since a Reeve may be running from it. */
export function syncFolder(dir: string, files: ReadonlyMap<string, Uint8Array>): void {
  for (const name of filesIn(dir)) if (!files.has(name)) rmSync(join(dir, name))
  for (const [name, contents] of files) {
    const path = join(dir, name)
    if (existsSync(path) && readFileSync(path).equals(contents)) continue
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(path, contents)
  }
}

/** At any depth, as paths from `dir`. */
export function filesIn(dir: string): string[] {
  if (!existsSync(dir)) return []
  return readdirSync(dir, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => relative(dir, join(parentPath, name)))
}
