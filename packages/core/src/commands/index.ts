export type { LinkedInbox } from '../gen/prisma/client.ts'
export {
  createLinkCode,
  findLinkedInbox,
  type LinkCode,
  listLinkedInboxes,
  operatorNamesOf,
  unlinkInbox,
} from './linked-inboxes.ts'
export { forgetCommands, runCommands, wakeWaitingCommands } from './run-commands.ts'
