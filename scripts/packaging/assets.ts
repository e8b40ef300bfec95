import { readFileSync, statSync } from 'node:fs'
import { dirname, join, relative, resolve } from 'node:path'
import type { Plugin, PluginBuild } from 'esbuild'
import { filesIn } from './sync-folder.ts'

const OWN_SOURCE = /[\\/](apps|packages)[\\/][^\\/]+[\\/]src[\\/].*\.ts$/
const ASSET = /new URL\(\s*'([^']+)',\s*import\.meta\.(?:url|resolve\('([^']+)'\)),?\s*\)/g
const OTHER_PATH = /import\.meta\.(dirname|filename|resolve)|new URL\([^)]*import\.meta/

/**
 * A module names a file or folder that it reads as `new URL('path', import.meta.url)`, or with
 * `import.meta.resolve('package')` as the base. The plugin puts a copy in `files`, and points the module at that.
 * `sources` are the paths that it copied from.
 */
export function gatherAssets(root: string): { plugin: Plugin; files: Map<string, Uint8Array>; sources: string[] } {
  const files = new Map<string, Uint8Array>()
  const sources: string[] = []

  function take(source: string): string {
    sources.push(source)
    const name = join('assets', relative(root, source).replace(/^.*node_modules\//, ''))
    // The dashboard may not be built yet, which Reeve reports itself.
    const isFile = statSync(source, { throwIfNoEntry: false })?.isFile()
    for (const below of isFile ? [''] : filesIn(source)) {
      if (!below.endsWith('.map')) files.set(join(name, below), readFileSync(join(source, below)))
    }
    return name
  }

  function setup(bundler: PluginBuild): void {
    bundler.onLoad({ filter: OWN_SOURCE }, async ({ path }) => {
      let contents = readFileSync(path, 'utf8')
      if (OTHER_PATH.test(contents.replaceAll(ASSET, ''))) {
        throw new Error(`${path} must name the files that it reads as new URL('path', import.meta.url).`)
      }
      for (const [written, target = '', specifier] of [...contents.matchAll(ASSET)]) {
        const base = specifier ? await findModule(bundler, specifier, path) : path
        const name = take(resolve(dirname(base), target)) + (target.endsWith('/') ? '/' : '')
        contents = contents.replace(written, `new URL(${JSON.stringify(name)}, import.meta.url)`)
      }
      return { contents, loader: 'ts' }
    })
  }

  return { plugin: { name: 'assets', setup }, files, sources }
}

async function findModule(bundler: PluginBuild, specifier: string, importer: string): Promise<string> {
  const { path } = await bundler.resolve(specifier, { kind: 'import-statement', resolveDir: dirname(importer) })
  if (!path) throw new Error(`${importer} reads files of ${specifier}, which is not installed.`)
  return path
}
