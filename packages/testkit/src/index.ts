export { createDatabase } from './database.ts'
export { scratchDir } from './scratch-dir.ts'
