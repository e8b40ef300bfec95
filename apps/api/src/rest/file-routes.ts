import type { FileRoute } from './file-route.ts'

export const FILE_ROUTES: FileRoute[] = [
  // bans
  // keywords
  // rosters
  // audit log
]
