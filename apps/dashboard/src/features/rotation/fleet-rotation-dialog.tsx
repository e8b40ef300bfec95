import { type ReactNode, useState } from 'react'
import type { SuperAdminFragment } from '../../gen/graphql.ts'
import { Select } from '../../ui/controls.tsx'
import { count } from '../../ui/count.ts'
import { Field } from '../../ui/field.tsx'
import { Loaded } from '../../ui/loaded.tsx'
import { useBots } from '../bots/use-bots.ts'
import { useCommunity } from '../communities/community-context.ts'
import { GroupScope, inScope, type Scope } from '../fleet/group-scope.tsx'
import { problemWithStart, toStartAt } from '../fleet/start-time.ts'
import { OperationDialog } from '../operations/operation-dialog.tsx'
import { findIdentity } from '../people/identity.ts'
import { Name } from '../people/person.tsx'
import { GIVE_UP_CONSENT, GiveUpControlOfGroups } from './give-up-control.tsx'
import { AT_ONCE, RotateInGroups, RotationOptions } from './rotation-options.tsx'
import { RotationPlan } from './rotation-plan.tsx'
import { problemWithSuccessor, SuccessorPicker } from './successor-picker.tsx'
import { useSuperAdmins } from './use-super-admins.ts'

export function FleetRotationDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { id: communityId, requiresApproval } = useCommunity()
  const query = useSuperAdmins()
  const superAdmins = query.data?.community?.superAdmins ?? []
  const otherBots = (useBots().data ?? [])
    .filter(({ inboxId }) => !findIdentity(superAdmins, inboxId))
    .map(({ inboxId, address, name }) => ({ inboxId, addresses: [address], bot: { name }, note: 'Bot' }))
  const candidates = [...superAdmins.map((person) => ({ ...person, note: holding(person) })), ...otherBots]

  const [from, setFrom] = useState('')
  const [to, setTo] = useState('')
  const [scope, setScope] = useState<Scope>(null)
  const [options, setOptions] = useState(AT_ONCE)
  const [reviewing, setReviewing] = useState(false)

  const leaver = findIdentity(superAdmins, from)
  const groups = inScope(leaver?.groups ?? [], scope)
  const toBot = Boolean(findIdentity(candidates, to)?.bot)
  const lost = leaver?.bot && !toBot ? groups.filter(({ id }) => !hasOtherBot(superAdmins, leaver, id)) : []
  const [startAt, mustAnswer] = [toStartAt(options.start), options.mustAnswer && !toBot]
  const start = requiresApproval ? 'Ask for approval' : 'Start rotation'
  const giveUpControl = lost.length > 0

  function chooseLeaver(inboxId: string): void {
    setFrom(inboxId)
    setScope(null)
  }

  return (
    <OperationDialog
      title="Rotate a super admin across groups"
      description={
        reviewing
          ? `Step 2 of 2: check what will happen in ${count(groups.length, 'group')}.`
          : 'Step 1 of 2: when someone has left the team, hand their role to a successor.'
      }
      submitLabel={reviewing ? start : 'Continue'}
      consent={reviewing && giveUpControl && GIVE_UP_CONSENT}
      mutation={RotateInGroups}
      input={{ communityId, from, to, groupIds: scope, startAt, successorMustAnswer: mustAnswer, giveUpControl }}
      opensPage
      complete={groups.length > 0 && to !== '' && !problemWithSuccessor(to, leaver) && !problemWithStart(options.start)}
      onNext={reviewing ? undefined : () => setReviewing(true)}
      onBack={reviewing ? () => setReviewing(false) : undefined}
      onClose={onClose}
    >
      {reviewing ? (
        <>
          {giveUpControl && <GiveUpControlOfGroups groupIds={lost.map(({ id }) => id)} />}
          <RotationPlan from={from} to={to} standing="VARIES" startAt={startAt} mustAnswer={mustAnswer} />
        </>
      ) : (
        <Loaded query={query}>
          {() => (
            <>
              <LeaverField superAdmins={superAdmins} value={from} onChange={chooseLeaver} />
              <SuccessorPicker candidates={candidates} leaver={leaver} value={to} onChange={setTo} />
              {leaver && (
                <GroupScope
                  groups={leaver.groups}
                  allLabel="All where they are a super admin"
                  value={scope}
                  onChange={setScope}
                />
              )}
              <RotationOptions value={options} toBot={toBot} onChange={setOptions} />
            </>
          )}
        </Loaded>
      )}
    </OperationDialog>
  )
}

function LeaverField(props: { superAdmins: SuperAdminFragment[]; value: string; onChange: (id: string) => void }) {
  const { superAdmins, value, onChange } = props
  return (
    <Field label="Who steps down?" hint={superAdmins.length === 0 && 'No group has a super admin yet.'}>
      <Select value={value} onChange={(event) => onChange(event.target.value)}>
        <option value="" disabled>
          Choose…
        </option>
        {superAdmins.map((person) => (
          <option key={person.inboxId} value={person.inboxId}>
            <Name id={person.inboxId} /> · {holding(person)}
          </option>
        ))}
      </Select>
    </Field>
  )
}

function holding({ groups }: SuperAdminFragment): string {
  return `Super admin of ${count(groups.length, 'group')}`
}

function hasOtherBot(superAdmins: SuperAdminFragment[], leaver: SuperAdminFragment, groupId: string): boolean {
  return superAdmins.some((other) => other.bot && other !== leaver && other.groups.some(({ id }) => id === groupId))
}
