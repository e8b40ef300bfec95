import { expect, test } from 'vitest'
import { judgeImport } from './judge-import.ts'

test.for([
  ['apps/cli/src/a.ts', '@reeve/api'],
  ['packages/core/src/a.ts', '@reeve/network/wire'],
  ['packages/core/src/a.test.ts', '@reeve/testkit'],
  ['packages/network/src/a.test.ts', '@reeve/relay'],
  ['packages/engine/src/mls/a.ts', 'ts-mls/tree.js'],
  ['packages/engine/src/a.ts', 'node:crypto'],
  ['packages/engine/src/a.test.ts', 'node:fs'],
] as const)('%s may import %s', ([file, specifier]) => {
  expect(judgeImport(file, specifier)).toBeUndefined()
})

test.for([
  ['apps/api/src/a.ts', '@reeve/worker'],
  ['apps/dashboard/src/a.tsx', '@reeve/core'],
  ['packages/core/src/a.ts', '@reeve/testkit'],
  ['packages/core/src/a.ts', '../../../apps/api/src/index.ts'],
  ['packages/core/src/a.ts', '@xmtp/node-sdk'],
  ['packages/network/src/a.ts', '@reeve/relay'],
  ['packages/engine/src/a.ts', '@reeve/network'],
  ['packages/engine/src/a.ts', 'ts-mls'],
  ['packages/engine/src/a.ts', 'fs/promises'],
  ['packages/engine/src/a.ts', 'node:net'],
  ['packages/testkit/src/a.ts', '@reeve/core'],
] as const)('%s may not import %s', ([file, specifier]) => {
  expect(judgeImport(file, specifier)).toBeDefined()
})
