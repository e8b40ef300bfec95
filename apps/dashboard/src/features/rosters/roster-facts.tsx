import type { ReactNode } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { graphql } from '../../gen/gql.ts'
import type { RosterFragment } from '../../gen/graphql.ts'
import { CopyableId } from '../../ui/copy.tsx'
import { count } from '../../ui/count.ts'
import { Dialog } from '../../ui/dialog.tsx'
import { DialogButton } from '../../ui/dialog-button.tsx'
import { DialogForm } from '../../ui/dialog-form.tsx'
import { Setting } from '../../ui/setting.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { BotName, Person } from '../people/person.tsx'

const ArchiveRoster = graphql(`
  mutation ArchiveRoster($input: ArchiveRosterInput!) { archiveRoster(input: $input) { id } }
`)

export function RosterFacts({ roster }: { roster: RosterFragment }): ReactNode {
  const { bot, learnedFrom, chatId, lastCheckpoint, unsealedEventCount, archived } = roster
  const since = unsealedEventCount === 0 ? 'up to date' : `${count(unsealedEventCount, 'change')} ago`
  const sealed = lastCheckpoint === 0 ? 'None yet' : `Number ${lastCheckpoint}, ${since}`
  return (
    <aside className="divide-y rounded-lg border bg-canvas">
      <Setting term="Your bot" value={<BotName name={bot.name} />} />
      {learnedFrom && <Setting term="Shared by" value={<Person id={learnedFrom} copyable />} />}
      <Setting term="Roster id" value={<CopyableId what="roster id" value={chatId} />} />
      <Setting term="Last checkpoint signed by all admins" value={sealed} />
      {useCommunity().may('rosters.manage') && (
        <div className="p-1.5">
          <DialogButton
            variant="ghost"
            className="px-1.5 font-normal"
            dialog={(close) => <ArchiveDialog rosterId={roster.id} wasArchived={archived} onClose={close} />}
          >
            {archived ? 'Restore roster' : 'Archive roster'}
          </DialogButton>
        </div>
      )}
    </aside>
  )
}

function ArchiveDialog({
  rosterId,
  wasArchived,
  onClose,
}: {
  rosterId: string
  wasArchived: boolean
  onClose: () => void
}) {
  const archive = useApiMutation(ArchiveRoster)
  const verb = wasArchived ? 'Restore' : 'Archive'
  const description = wasArchived
    ? 'Your bot catches up with the other admins.'
    : 'Your bot stops sending and receiving its changes. If it is an admin, the others can seal nothing until you restore it, so give up that role first.'
  return (
    <Dialog title={`${verb} this roster?`} description={description} onClose={onClose}>
      <DialogForm
        submitLabel={verb}
        request={archive}
        onSubmit={() => archive.mutate({ rosterId, archived: !wasArchived }, { onSuccess: onClose })}
      />
    </Dialog>
  )
}
