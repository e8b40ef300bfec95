export { announceRestore } from './declare.ts'
export { heedRestoreNote } from './note.ts'
export { resumeRosters } from './roster-hold.ts'
