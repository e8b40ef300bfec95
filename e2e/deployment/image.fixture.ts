// Follows the Dockerfile without Docker: a stage is a folder, and this Node stands in for the base image.
import { execFile } from 'node:child_process'
import fs from 'node:fs'
import { dirname, join, relative } from 'node:path'
import { promisify } from 'node:util'
import { reeveEnvironment } from '@reeve/testkit'

export const CHECKOUT = join(import.meta.dirname, '..', '..')

export interface Image {
  base: string
  root: string
  /** On this machine. */
  workdir: string
  env: Record<string, string>
  user: string
  entrypoint: string[]
}

const linesOf = (name: string) =>
  fs
    .readFileSync(join(CHECKOUT, name), 'utf8')
    .split('\n')
    .filter((line) => line && !line.startsWith('#'))

/** Builds the last stage below `dir`, and deletes the others. An instruction that it does not know is an error. */
export async function buildImage(dir: string): Promise<Image> {
  const stages = new Map<string, Image>()
  let stage!: Image
  for (const line of linesOf('Dockerfile')) {
    const [instruction, ...args] = line.split(' ')
    const rest = args.join(' ')
    if (instruction === 'FROM') {
      const name = args[2] ?? 'runtime'
      const root = join(dir, name)
      stage = { base: args[0], root, workdir: root, env: {}, user: 'root', entrypoint: [] }
      stages.set(name, stage)
    } else if (instruction === 'WORKDIR') {
      stage.workdir = join(stage.root, rest)
      fs.mkdirSync(stage.workdir, { recursive: true })
    } else if (line === 'COPY . .') {
      fs.cpSync(CHECKOUT, stage.workdir, { recursive: true, filter: inContext() })
    } else if (line.startsWith('COPY --from=')) {
      const { root } = stages.get(args[0].replace('--from=', '')) as Image
      fs.cpSync(join(root, args[1]), join(stage.workdir, args[2]), { recursive: true, verbatimSymlinks: true })
    } else if (line === 'RUN npm ci --include=dev') borrowInstall(stage.workdir)
    else if (instruction === 'RUN') await run(rest, stage)
    else if (instruction === 'ENV') Object.assign(stage.env, Object.fromEntries(args.map((pair) => pair.split('='))))
    else if (instruction === 'USER') stage.user = rest
    else if (instruction === 'ENTRYPOINT') stage.entrypoint = JSON.parse(rest)
    else if (instruction !== 'EXPOSE' && instruction !== 'CMD') throw new Error(`The test cannot follow: ${line}`)
  }
  for (const { root } of stages.values()) if (root !== stage.root) fs.rmSync(root, { recursive: true })
  return stage
}

/** The last line of .dockerignore that matches a path, or a folder above it, decides. */
export function inContext(): (path: string) => boolean {
  const rules = linesOf('.dockerignore').map((line) => {
    const pattern = line.replace(
      /^!|\*\*\/|[*.]/g,
      (sign) => ({ '**/': '(.*/)?', '*': '[^/]*', '.': '\\.' })[sign] ?? '',
    )
    return { keeps: line.startsWith('!'), pattern: new RegExp(`^${pattern}(/|$)`) }
  })
  return (path) => path === CHECKOUT || !!rules.findLast(({ pattern }) => pattern.test(relative(CHECKOUT, path)))?.keeps
}

/** In place of `npm ci`, links to what the same lockfile installed in the checkout. Workspaces lead to the copy. */
function borrowInstall(workdir: string): void {
  const { packages } = JSON.parse(fs.readFileSync(join(workdir, 'package-lock.json'), 'utf8'))
  const locked = Object.entries<{ link?: boolean; resolved?: string }>(packages)
  const outermost = locked.filter(([path]) => path.split('node_modules/').length === 2)
  for (const [path, { link, resolved = '' }] of outermost) {
    const target = link ? join(workdir, resolved) : join(CHECKOUT, path)
    if (!fs.existsSync(target)) continue
    fs.mkdirSync(dirname(join(workdir, path)), { recursive: true })
    fs.symlinkSync(target, join(workdir, path))
  }
  for (const path of ['node_modules/.bin', 'node_modules/.package-lock.json']) {
    fs.symlinkSync(join(CHECKOUT, path), join(workdir, path))
  }
}

/** Turbo takes from the checkout's cache what was built from the same files. Next cannot build through the links. */
async function run(command: string, { workdir, env }: Image): Promise<void> {
  const TURBO_CACHE_DIR = process.env.TURBO_CACHE_DIR ?? join(CHECKOUT, '.turbo', 'cache')
  const options = { cwd: workdir, env: reeveEnvironment({ ...env, TURBO_CACHE_DIR, TURBO_CACHE: 'local:r' }) }
  await promisify(execFile)('sh', ['-c', command], options).catch((cause) => {
    throw new Error(`"${command}" failed. Is the checkout built, and does .dockerignore let in all it needs?`, {
      cause,
    })
  })
}
