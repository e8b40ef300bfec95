import { isBuiltin } from 'node:module'
import { dirname, join } from 'node:path/posix'

const BELOW_CORE = ['network', 'rules', 'engine', 'postgres']
const PACKAGES = ['core', 'client', ...BELOW_CORE]

/** The workspaces that each may import. One that is not listed may import none. */
const MAY_IMPORT: Record<string, string[]> = {
  cli: ['api', 'worker', 'relay', 'dashboard', ...PACKAGES],
  api: PACKAGES,
  worker: PACKAGES,
  relay: BELOW_CORE,
  dashboard: ['client'],
  core: BELOW_CORE,
  testkit: ['client', ...BELOW_CORE],
  network: ['engine'],
  rules: ['engine'],
}

const PURE = ['engine', 'rules']
const PURE_BUILTIN = /^node:(assert|buffer|crypto|util|zlib)(\/|$)/

/** What is wrong with this import, if anything. `file` is relative to the repository, in `apps/` or `packages/`. */
export function judgeImport(file: string, specifier: string): string | undefined {
  const [area, workspace = ''] = file.split('/')
  const forTests = /\.(test|fixture)\.ts$|\/(testing|fixtures)\//.test(file)

  if (specifier.startsWith('.')) {
    const inside = join(dirname(file), specifier).startsWith(`${area}/${workspace}/`)
    return inside ? undefined : 'reach another workspace by its package name'
  }
  if (/^ts-mls(\/|$)/.test(specifier) && !file.startsWith('packages/engine/src/mls/')) {
    return 'ts-mls belongs in packages/engine/src/mls'
  }
  if (PURE.includes(workspace) && !forTests && isBuiltin(specifier) && !PURE_BUILTIN.test(specifier)) {
    return `${workspace} is pure: no files, sockets, processes or timers`
  }
  if (/^(@xmtp\/|xmtp-sdk-)/.test(specifier) && workspace !== 'testkit') return 'official clients belong in testkit'

  const target = /^@reeve\/([^/]+)/.exec(specifier)?.[1]
  if (!target || MAY_IMPORT[workspace]?.includes(target)) return undefined
  if (forTests && (target === 'testkit' || (workspace === 'network' && target === 'relay'))) return undefined
  return `${workspace} may not import ${target}`
}
