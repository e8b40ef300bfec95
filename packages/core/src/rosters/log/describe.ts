import type { RosterChange } from '@reeve/engine'
import type { RosterLineKind } from '../../gen/prisma/client.ts'
import { naming } from '../../operations/step.ts'

const DID = { JOINED: 'joined', LEFT: 'left', PROMOTED: 'became an admin', STEPPED_DOWN: 'is no longer an admin' }
const DID_TOGETHER = { ...DID, PROMOTED: 'became admins', STEPPED_DOWN: 'are no longer admins' }

export function lineText(kind: RosterLineKind, subject: string): string {
  return kind === 'RENAMED' ? `The roster is now called "${subject}"` : `${subject} ${DID[kind]}`
}

export function describeRosterChanges(changes: readonly RosterChange[]): string {
  return [...Map.groupBy(changes, ({ kind }) => kind)]
    .map(([kind, alike]) => {
      const members = alike.flatMap((change) => ('member' in change ? change.member : []))
      if (kind === 'RENAMED') return 'it was renamed'
      return `${naming(members)} ${(members.length === 1 ? DID : DID_TOGETHER)[kind]}`
    })
    .join(', ')
}
