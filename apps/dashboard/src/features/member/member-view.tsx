import { Gavel, MessageCircle, Pencil } from 'lucide-react'
import type { ReactNode } from 'react'
import type { DossierFragment } from '../../gen/graphql.ts'
import { Badge } from '../../ui/badge.tsx'
import { DialogButton } from '../../ui/dialog-button.tsx'
import { Page } from '../../ui/page.tsx'
import { Tabs } from '../../ui/tabs.tsx'
import { useTitle } from '../../ui/use-title.ts'
import { AuditTable } from '../audit/audit-table.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { NewMessageDialog } from '../inbox/new-message-dialog.tsx'
import { Avatar } from '../people/person.tsx'
import { SanctionDialog } from '../sanctions/sanction-dialog.tsx'
import { SanctionTable } from '../sanctions/sanction-table.tsx'
import { MemberCases } from './member-cases.tsx'
import { MemberFacts } from './member-facts.tsx'
import { Memberships } from './memberships.tsx'
import { NicknameDialog } from './nickname-dialog.tsx'

export function MemberView({ person }: { person: DossierFragment }): ReactNode {
  const { may } = useCommunity()
  const { inboxId, name, isBot } = person
  useTitle(name)

  const title = (
    <span className="flex flex-wrap items-center gap-x-2.5">
      <Avatar {...person} size="size-8" />
      <bdi className="min-w-0">{name}</bdi>
      {isBot && <Badge label="Bot" />}
      {person.simulated && <Badge tone="accent" label="Simulated" />}
      {person.banned && <Badge tone="bad" label="Banned" />}
    </span>
  )
  const tabs = [
    { id: 'groups', label: 'Groups', content: <Memberships person={person} /> },
    !isBot && { id: 'sanctions', label: 'Sanctions', content: <SanctionTable member={inboxId} /> },
    !isBot && may('cases.work') && { id: 'cases', label: 'Cases', content: <MemberCases inboxId={inboxId} /> },
    may('audit.read') && { id: 'history', label: 'History', content: <AuditTable scope={{ inboxId }} /> },
  ].filter((tab) => tab !== false)
  return (
    <Page title={title} actions={!isBot && <Actions person={person} />}>
      <div className="grid grid-cols-1 items-start gap-8 lg:grid-cols-[minmax(0,1fr)_16rem]">
        <Tabs label="Member" tabs={tabs} />
        <MemberFacts person={person} />
      </div>
    </Page>
  )
}

/** These reach the whole community. A role that is limited to groups acts from a group's row. */
function Actions({ person }: { person: DossierFragment }) {
  const { may, viewerGroupIds } = useCommunity()
  if (viewerGroupIds) return null
  return (
    <>
      {may('members.manage') && (
        <DialogButton dialog={(close) => <NicknameDialog person={person} onClose={close} />}>
          <Pencil className="size-3.5" /> Rename
        </DialogButton>
      )}
      {may('threads.use') && (
        <DialogButton dialog={(close) => <NewMessageDialog to={person.inboxId} onClose={close} />}>
          <MessageCircle className="size-3.5" /> Message
        </DialogButton>
      )}
      {may('sanctions.impose') && (
        <DialogButton variant="primary" dialog={(close) => <SanctionDialog member={person.inboxId} onClose={close} />}>
          <Gavel className="size-3.5" /> Moderate
        </DialogButton>
      )}
    </>
  )
}
