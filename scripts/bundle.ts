// Makes `dist`, which holds all of Reeve but its native packages. It also loads several times as fast as the source.
import { join, relative } from 'node:path'
import { build } from 'esbuild'
import manifest from '../package.json' with { type: 'json' }
import { gatherAssets } from './packaging/assets.ts'
import { noticesFor, withDependencies } from './packaging/notices.ts'
import { syncFolder } from './packaging/sync-folder.ts'

const ROOT = join(import.meta.dirname, '..')
const DIST = join(ROOT, 'dist')

/** npm installs the root's dependencies beside the bundle. Reeve does without the other two. */
const EXTERNAL = [...Object.keys(manifest.dependencies), 'msgpackr-extract', 'pg-native']

export default async function bundle(): Promise<void> {
  const assets = gatherAssets(ROOT)
  const { outputFiles, metafile } = await build({
    entryPoints: { reeve: join(ROOT, 'apps/cli/src/index.ts') },
    absWorkingDir: ROOT,
    outdir: DIST,
    write: false,
    metafile: true,
    bundle: true,
    splitting: true,
    platform: 'node',
    format: 'esm',
    target: 'node24',
    external: EXTERNAL,
    plugins: [assets.plugin],
    // Bundled CommonJS still requires Node's own modules.
    banner: { js: "const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);" },
    logLevel: 'error',
  })
  const code = outputFiles.map(({ path, contents }) => [relative(DIST, path), contents] as const)
  const bundled = Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs))
  const notices = noticesFor([
    ...bundled.map((path) => join(ROOT, path)),
    ...assets.sources,
    ...withDependencies(join(ROOT, 'apps/dashboard')),
  ])
  syncFolder(DIST, new Map([...assets.files, ...code, ['THIRD-PARTY-NOTICES.txt', Buffer.from(notices)]]))
}

if (import.meta.main) await bundle()
