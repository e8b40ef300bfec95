export { type BackupFile, checkBackup, restoreBackup } from './read-backup.ts'
export { writeBackup } from './write-backup.ts'
