export { exportBans, importBans } from './ban-files.ts'
export type { ImportedRow, ListImport } from './list-import.ts'
export { exportMembers, importMembers } from './member-files.ts'
export { csvOfWords, exportWords, importWords, wordsOfCsv } from './word-files.ts'
