// SDK 6.0.0's Linux library asks for glibc 2.38, which Debian 12 lacks, only to get the C23 names of two number
// parsers. A copy that imports them under their old names runs. No byte of its code changes.
import { existsSync, mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs'
import { findPackageJSON } from 'node:module'
import { dirname, join } from 'node:path'

const C23_PREFIX = '__isoc23_'
const NEW_GLIBC = 'GLIBC_2.38'
const FIRST_GLIBC: Partial<Record<string, string>> = { x64: 'GLIBC_2.2.5', arm64: 'GLIBC_2.17' }

// Offsets and sizes in a 64-bit ELF file.
const HEADER = { sectionsAt: 0x28, sectionSize: 0x3a, sectionCount: 0x3c }
const SECTION = { type: 4, start: 24, size: 32, link: 40 }
const SECTION_TYPE = { dynamicSymbols: 11, neededVersions: 0x6ffffffe }
const SYMBOL_SIZE = 24
const LIBRARY = { firstVersion: 8, next: 12 }
const VERSION = { hash: 0, name: 8, next: 12 }

/** The path of a library that loads here, or undefined if the published one does. */
export function libraryForOldGlibc(): string | undefined {
  const { header } = process.report.getReport() as { header: { glibcVersionRuntime?: string } }
  const oldVersion = FIRST_GLIBC[process.arch]
  const minor = Number(header.glibcVersionRuntime?.split('.')[1] ?? Infinity)
  if (!oldVersion || minor >= 38) return undefined

  const manifest = findPackageJSON('@xmtp/node-bindings', import.meta.resolve('@xmtp/node-sdk'))
  if (!manifest) throw new Error('@xmtp/node-bindings is not installed.')
  const published = join(dirname(manifest), 'dist', `bindings_node.linux-${process.arch}-gnu.node`)
  const copy = join(dirname(manifest), '../../.cache', `xmtp-bindings-${statSync(published).size}.node`)
  if (!existsSync(copy)) {
    mkdirSync(dirname(copy), { recursive: true })
    // Several test processes may get here at once, and none may load a half-written file.
    writeFileSync(`${copy}.${process.pid}`, withOldImports(readFileSync(published), oldVersion))
    renameSync(`${copy}.${process.pid}`, copy)
  }
  return copy
}

function withOldImports(elf: Buffer, oldVersion: string): Buffer {
  const sections = readSections(elf)
  const symbols = sections.find(({ type }) => type === SECTION_TYPE.dynamicSymbols)
  const needed = sections.find(({ type }) => type === SECTION_TYPE.neededVersions)
  const strings = symbols && sections[symbols.link]
  if (!symbols || !needed || !strings) throw new Error("The SDK's library has no table of imports.")

  const nameAt = (field: number) => {
    const start = strings.start + elf.readUInt32LE(field)
    return elf.toString('latin1', start, elf.indexOf(0, start))
  }

  // A symbol begins with the offset of its name, so moving that past the prefix renames it.
  for (let symbol = symbols.start; symbol < symbols.start + symbols.size; symbol += SYMBOL_SIZE) {
    if (nameAt(symbol).startsWith(C23_PREFIX)) elf.writeUInt32LE(elf.readUInt32LE(symbol) + C23_PREFIX.length, symbol)
  }

  for (const library of chain(elf, needed.start, LIBRARY.next)) {
    const versions = chain(elf, library + elf.readUInt32LE(library + LIBRARY.firstVersion), VERSION.next)
    const [tooNew, old] = [NEW_GLIBC, oldVersion].map((name) =>
      versions.find((at) => nameAt(at + VERSION.name) === name),
    )
    if (tooNew === undefined || old === undefined) continue
    for (const field of [VERSION.hash, VERSION.name]) elf.writeUInt32LE(elf.readUInt32LE(old + field), tooNew + field)
  }
  return elf
}

function readSections(elf: Buffer) {
  const offsetAt = (field: number) => Number(elf.readBigUInt64LE(field))
  return Array.from({ length: elf.readUInt16LE(HEADER.sectionCount) }, (_, index) => {
    const at = offsetAt(HEADER.sectionsAt) + index * elf.readUInt16LE(HEADER.sectionSize)
    return {
      type: elf.readUInt32LE(at + SECTION.type),
      start: offsetAt(at + SECTION.start),
      size: offsetAt(at + SECTION.size),
      link: elf.readUInt32LE(at + SECTION.link),
    }
  })
}

/** The places of a list's records, each of which gives the distance to the next, or 0. */
function chain(elf: Buffer, first: number, nextField: number): number[] {
  const distance = elf.readUInt32LE(first + nextField)
  return distance === 0 ? [first] : [first, ...chain(elf, first + distance, nextField)]
}
