import { globSync, readFileSync } from 'node:fs'
import { parseSync } from 'oxc-parser'
import { judgeImport } from './imports/judge-import.ts'

function importsOf(file: string): string[] {
  const source = readFileSync(file, 'utf8')
  const { staticImports, staticExports, dynamicImports } = parseSync(file, source).module
  return [
    ...staticImports.map(({ moduleRequest }) => moduleRequest.value),
    ...staticExports.flatMap(({ entries }) => entries.flatMap(({ moduleRequest }) => moduleRequest?.value ?? [])),
    ...dynamicImports.map(({ moduleRequest: { start, end } }) => source.slice(start + 1, end - 1)),
  ]
}

const files = globSync('{apps,packages}/*/src/**/*.{ts,tsx}')
for (const file of files) {
  for (const specifier of new Set(importsOf(file))) {
    const fault = judgeImport(file, specifier)
    if (!fault) continue
    console.error(`${file} imports ${specifier}: ${fault}.`)
    process.exitCode = 1
  }
}
console.log(`Checked the imports of ${files.length} files.`)
