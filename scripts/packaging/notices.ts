import { readdirSync, readFileSync, realpathSync } from 'node:fs'
import { findPackageJSON } from 'node:module'
import { dirname, join } from 'node:path'

interface Manifest {
  name: string
  version: string
  license?: string
  dependencies?: Record<string, string>
}

const PACKAGE_FOLDER = /^.*\/node_modules\/(@[^/]+\/)?[^/]+/
const NOTICE_FILE = /^(licen[cs]e|copying|notice)/i
const HEADING = 'Reeve holds code and files from these packages. Each group is followed by its licence.'

/** The licences of the installed packages that these paths lie in. A path of Reeve's own adds nothing. */
export function noticesFor(paths: string[]): string {
  const folders = new Set(paths.flatMap((path) => PACKAGE_FOLDER.exec(path)?.[0] ?? []))
  const sections = [...Map.groupBy([...folders].sort(), licenceIn)].map(([licence, sharing]) => {
    const names = sharing.map(manifestIn).map(({ name, version }) => `${name} ${version}`)
    return `${[...new Set(names)].join('\n')}\n\n${licence}`
  })
  return `${[HEADING, ...sections].join(`\n\n${'='.repeat(80)}\n\n`)}\n`
}

/** The folders of a package and of all that it needs at run time, at any depth. */
export function withDependencies(folder: string): string[] {
  const folders = new Set([folder])
  for (const each of folders) {
    for (const name of Object.keys(manifestIn(each).dependencies ?? {})) {
      const manifest = findPackageJSON(name, join(each, 'package.json'))
      if (manifest) folders.add(dirname(realpathSync(manifest)))
    }
  }
  return [...folders]
}

function licenceIn(folder: string): string {
  const files = readdirSync(folder, { withFileTypes: true }).filter(
    (file) => file.isFile() && NOTICE_FILE.test(file.name),
  )
  const texts = files.map(({ name }) => readFileSync(join(folder, name), 'utf8').trim())
  return (
    texts.join('\n\n') || `Licence: ${manifestIn(folder).license ?? 'not stated'}. The package has no licence file.`
  )
}

function manifestIn(folder: string): Manifest {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
}
