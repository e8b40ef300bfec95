import { Lock } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { LIVE, useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { GroupFragment, GroupLockdownQuery } from '../../gen/graphql.ts'
import { Button } from '../../ui/button.tsx'
import { Dialog } from '../../ui/dialog.tsx'
import { DialogButton } from '../../ui/dialog-button.tsx'
import { DialogForm } from '../../ui/dialog-form.tsx'
import { endAfter, HOUR } from '../../ui/durations.ts'
import { ErrorNotice } from '../../ui/error-notice.tsx'
import { Field } from '../../ui/field.tsx'
import { Notice } from '../../ui/notice.tsx'
import { Time } from '../../ui/time.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { LengthSelect } from './length-select.tsx'
import { ReasonField } from './reason-field.tsx'
import { ImposeSanction } from './sanction-dialog.tsx'
import { KINDS } from './sanction-words.ts'
import { UndoSanction } from './undo-dialog.tsx'

const GroupLockdown = graphql(`
  query GroupLockdown($groupId: ID!) { group(id: $groupId) { lockdown { id reason expiresAt } } }
`)

function useLockdown(groupId: string): NonNullable<GroupLockdownQuery['group']>['lockdown'] | undefined {
  return useApiQuery(GroupLockdown, { groupId }, LIVE).data?.group?.lockdown
}

export function LockdownNotice({ group }: { group: GroupFragment }): ReactNode {
  const { may } = useCommunity()
  const lockdown = useLockdown(group.id)
  const undo = useApiMutation(UndoSanction)
  if (!lockdown?.expiresAt) return null
  const lift = may('sanctions.impose') && (
    <Button size="small" busy={undo.isPending} onClick={() => undo.mutate({ sanctionId: lockdown.id })}>
      Lift now
    </Button>
  )
  return (
    <>
      <Notice tone="warn" title="This group is locked down" action={lift}>
        Until <Time at={lockdown.expiresAt} />, only super admins can add members or edit it.{' '}
        {lockdown.reason && <bdi>Reason: {lockdown.reason}</bdi>}
      </Notice>
      <ErrorNotice error={undo.error} />
    </>
  )
}

export function LockdownButton({ group }: { group: GroupFragment }): ReactNode {
  const { may } = useCommunity()
  const locked = useLockdown(group.id)
  return (
    <DialogButton
      disabled={!may('sanctions.impose') || group.status !== 'ACTIVE'}
      dialog={(close) => <LockdownDialog groupId={group.id} onClose={close} />}
    >
      <Lock className="size-3.5" /> {locked ? 'Change lockdown' : 'Lock down'}
    </DialogButton>
  )
}

function LockdownDialog({ groupId, onClose }: { groupId: string; onClose: () => void }) {
  const communityId = useCommunity().id
  const [seconds, setSeconds] = useState<number | null>(HOUR)
  const [reason, setReason] = useState('')
  const lock = useApiMutation(ImposeSanction)
  const submit = (): void =>
    lock.mutate(
      { communityId, groupId, kind: 'LOCKDOWN', reason, expiresAt: endAfter(seconds) },
      { onSuccess: onClose },
    )
  return (
    <Dialog title="Lock the group down" description={KINDS.LOCKDOWN.effect} onClose={onClose}>
      <DialogForm submitLabel="Lock down" danger request={lock} onSubmit={submit}>
        <Field label="For how long, from now">
          <LengthSelect value={seconds} onChange={setSeconds} />
        </Field>
        <ReasonField value={reason} onChange={setReason} hint="For your team only." />
      </DialogForm>
    </Dialog>
  )
}
