// Fails if the schema would break a caller of the released one. At a release, copy schema.graphql to released.graphql.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { breakingChanges } from './schema/breaking-changes.ts'

const read = (name: string): string => readFileSync(join(import.meta.dirname, '..', 'packages', 'client', name), 'utf8')

for (const change of breakingChanges(read('released.graphql'), read('schema.graphql'))) {
  console.error(`This would break callers of the released API: ${change}`)
  process.exitCode = 1
}
