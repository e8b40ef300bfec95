import type { ReactNode } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { graphql } from '../../gen/gql.ts'
import type { ForkedGroupFragment, ForkFragment } from '../../gen/graphql.ts'
import { Button, ButtonLink } from '../../ui/button.tsx'
import { CopyableId } from '../../ui/copy.tsx'
import { Dialog } from '../../ui/dialog.tsx'
import { DialogButton } from '../../ui/dialog-button.tsx'
import { DialogForm } from '../../ui/dialog-form.tsx'
import { Notice } from '../../ui/notice.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { Person } from '../people/person.tsx'
import { Sentence } from '../people/sentence.tsx'
import { MendMemberDialog } from './mend-member-dialog.tsx'

const DismissFork = graphql(`
  mutation DismissFork($input: DismissForkInput!) { dismissFork(input: $input) { id } }
`)

interface ForkProps {
  fork: ForkFragment
  group: ForkedGroupFragment
}

export function ForkNotice({ fork, group }: ForkProps): ReactNode {
  const mayMend = useCommunity().may('integrity.manage')
  const why = <Sentence text={fork.explanation} />
  if (!fork.stoppedAt) {
    return (
      <Notice tone="warn" title={`${fork.bot.name} may be out of step`}>
        {why} It is asking the network again. This clears as soon as it can read a member’s new message.
      </Notice>
    )
  }
  const hasStandby = group.status === 'ACTIVE' && group.botRole === 'SUPER_ADMIN' && group.bot.id !== fork.bot.id
  return (
    <Notice tone="bad" title={`${fork.bot.name} is out of step, and has stopped acting here`}>
      <div className="space-y-3">
        <p>{why}</p>
        {hasStandby ? (
          <p>{group.bot.name} acts in its place, and adds it again.</p>
        ) : (
          <Steps fork={fork} group={group} />
        )}
        {mayMend && (
          <div className="flex flex-wrap gap-2 empty:hidden">
            {hasStandby && (
              <DialogButton
                size="small"
                dialog={(close) => <MendMemberDialog group={group} member={fork.bot.inboxId} onClose={close} />}
              >
                Add it again now
              </DialogButton>
            )}
            {group.forkHealth.rescuers.length === 0 && (
              <ButtonLink size="small" href="/bots/">
                Go to bots
              </ButtonLink>
            )}
            {fork.evidence !== 'OWN_COMMIT' &&
              (fork.outcome ? (
                <Button size="small" busy>
                  Carrying on
                </Button>
              ) : (
                <DialogButton size="small" dialog={(close) => <DismissDialog forkId={fork.id} onClose={close} />}>
                  Carry on anyway
                </DialogButton>
              ))}
          </div>
        )}
      </div>
    </Notice>
  )
}

function Steps({ fork, group }: ForkProps) {
  const { rescuers } = group.forkHealth
  if (rescuers.length === 0) {
    return (
      <>
        <p>No other super admin can add it again, so it must come back as a new device:</p>
        <ol className="list-decimal space-y-1 pl-5">
          <li>Under Bots, replace its installation, and confirm that it cannot reach this group.</li>
          <li>Ask any member to write in the group. Their app then invites the new installation.</li>
          <li>Accept that invitation under Bots, and appoint a second super admin.</li>
        </ol>
      </>
    )
  }
  return (
    <>
      <p>
        {fork.askedAt && 'It has asked the super admins’ apps to add it again, which some apps do within minutes. '}
        To do it by hand, ask one of these super admins:
      </p>
      <ul aria-label="Super admins who can help" className="flex flex-wrap gap-x-4 gap-y-1">
        {rescuers.map((id) => (
          <li key={id}>
            <Person id={id} copyable />
          </li>
        ))}
      </ul>
      <ol className="list-decimal space-y-1 pl-5">
        <li>In their chat app, take away the bot’s super admin role, and remove it from the group.</li>
        <li>
          Add it again by its inbox id, <CopyableId what="inbox id" value={fork.bot.inboxId} />
        </li>
        <li>Give it its role back.</li>
      </ol>
    </>
  )
}

function DismissDialog({ forkId, onClose }: { forkId: string; onClose: () => void }) {
  const dismiss = useApiMutation(DismissFork)
  return (
    <Dialog
      title="Carry on anyway?"
      description="Do this if you think that someone sent false traffic. If the bot really is out of step, members will see nothing that it does, and it stops again later."
      onClose={onClose}
    >
      <DialogForm
        submitLabel="Carry on"
        focusCancel
        request={dismiss}
        onSubmit={() => dismiss.mutate({ forkId }, { onSuccess: onClose })}
      />
    </Dialog>
  )
}
