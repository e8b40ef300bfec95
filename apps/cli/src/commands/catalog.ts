import { auditVerify } from './audit-verify.ts'
import { backup } from './backup.ts'
import type { AdminCommand } from './define.ts'
import { doctor } from './doctor.ts'
import { keyCreate } from './key-create.ts'
import { masterKeyRotate } from './master-key-rotate.ts'
import { ownerCreate, passwordReset } from './operators.ts'
import { markRestored, restore } from './restore.ts'
import { rosterResume } from './roster-resume.ts'
import { rosterVerify } from './roster-verify.ts'

export const COMMANDS: AdminCommand[] = [
  ownerCreate,
  passwordReset,
  keyCreate,
  auditVerify,
  masterKeyRotate,
  backup,
  restore,
  markRestored,
  rosterVerify,
  rosterResume,
  doctor,
]

export function findCommand(args: string[]): { command: AdminCommand; rest: string[] } | undefined {
  const command = COMMANDS.find(({ name }) => name.split(' ').every((word, index) => args[index] === word))
  return command && { command, rest: args.slice(command.name.split(' ').length) }
}
