import { Plus } from 'lucide-react'
import type { ReactNode } from 'react'
import type { RosterFragment } from '../../gen/graphql.ts'
import { Badge, type BadgeProps } from '../../ui/badge.tsx'
import { count } from '../../ui/count.ts'
import { DialogButton } from '../../ui/dialog-button.tsx'
import { List, Row } from '../../ui/list.tsx'
import { Section } from '../../ui/page.tsx'
import { Time } from '../../ui/time.tsx'
import { Person } from '../people/person.tsx'
import { AddAdminDialog, StepDownDialog } from './edit-dialogs.tsx'
import { useRosterRights } from './roster.ts'

type Peer = RosterFragment['peers'][number]

export function RosterAdmins({ roster }: { roster: RosterFragment }): ReactNode {
  const { canEdit } = useRosterRights(roster)
  const { admins, provisionalAdmins, peers, bot } = roster
  const readers = peers.filter(({ isAdmin }) => !isAdmin)
  return (
    <>
      <div className="flex flex-wrap items-center justify-between gap-2">
        <p className="min-w-0 flex-1 basis-56 text-soft">Admins are equals. None can remove another.</p>
        {canEdit && (
          <DialogButton variant="primary" dialog={(close) => <AddAdminDialog roster={roster} onClose={close} />}>
            <Plus /> Add an admin
          </DialogButton>
        )}
      </div>
      <List label="Admins">
        {admins.map((admin) => (
          <Row key={admin} className="flex-wrap gap-y-1">
            <div className="flex min-w-0 flex-1 basis-44 items-center gap-2">
              <Person id={admin} copyable />
              {provisionalAdmins.includes(admin) && <Badge tone="warn" label="Provisional" />}
            </div>
            <Progress peer={peers.find(({ inboxId }) => inboxId === admin)} />
            {canEdit && admin === bot.inboxId && admins.length > 1 && (
              <DialogButton size="small" dialog={(close) => <StepDownDialog roster={roster} onClose={close} />}>
                Give up role
              </DialogButton>
            )}
          </Row>
        ))}
      </List>
      {provisionalAdmins.length > 0 && (
        <p className="text-soft text-xs">
          A provisional admin can already act. The role is safe for good once every admin’s bot has signed for it, which
          they do by themselves.
        </p>
      )}
      {readers.length > 0 && (
        <Section
          title="Others who keep a copy"
          description="Former admins, and bots in groups that can see the roster."
        >
          <List label="Others who keep a copy">
            {readers.map((peer) => (
              <Row key={peer.inboxId} className="flex-wrap justify-between gap-y-1">
                <Person id={peer.inboxId} copyable />
                <Progress peer={peer} />
              </Row>
            ))}
          </List>
        </Section>
      )}
    </>
  )
}

function Progress({ peer }: { peer: Peer | undefined }) {
  if (!peer) return null
  return (
    <span className="flex items-center gap-2 text-soft text-xs">
      {peer.heardAt && (
        <span>
          Last heard <Time at={peer.heardAt} />
        </span>
      )}
      <Badge {...progressOf(peer)} />
    </span>
  )
}

function progressOf({ heardAt, behind, isAhead }: Peer): BadgeProps {
  if (!heardAt) return { tone: 'warn', label: 'Has not answered yet' }
  if (behind > 0) return { tone: 'warn', label: `${count(behind, 'update')} behind` }
  return isAhead ? { tone: 'accent', label: 'Sending us changes' } : { tone: 'good', label: 'Up to date' }
}
