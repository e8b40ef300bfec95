import { type ReactNode, useState } from 'react'
import { graphql } from '../../gen/gql.ts'
import { Input, Textarea } from '../../ui/controls.tsx'
import { ErrorNotice } from '../../ui/error-notice.tsx'
import { Field } from '../../ui/field.tsx'
import { useDebounced } from '../../ui/use-debounced.ts'
import { useCommunity } from '../communities/community-context.ts'
import { GroupScope, inScope, type Scope } from '../fleet/group-scope.tsx'
import { StartField } from '../fleet/start-field.tsx'
import { problemWithStart, type StartTime, toStartAt } from '../fleet/start-time.ts'
import { useBotVersion } from '../min-version/use-bot-version.ts'
import { WHICH_VERSION } from '../min-version/version-field.tsx'
import { problemWithRaise } from '../min-version/versions.ts'
import { OperationDialog } from '../operations/operation-dialog.tsx'
import { PaceFields } from './pace-fields.tsx'
import { RolloutPreview } from './rollout-preview.tsx'
import { paceOf, timelineOf, USUAL_PACE } from './timeline.ts'
import { useFloors } from './use-floors.ts'

const RollOut = graphql(`
  mutation RollOut($input: RollOutMinVersionInput!) { operation: rollOutMinVersion(input: $input) { id } }
`)

const STEPS = ['choose the version and the groups', 'set the pace', 'check what will happen']

export function RolloutDialog({
  groupIds: chosen = null,
  onClose,
}: {
  groupIds?: Scope
  onClose: () => void
}): ReactNode {
  const { id: communityId, requiresApproval } = useCommunity()
  const botVersion = useBotVersion()
  const floors = useFloors()
  const [step, setStep] = useState(0)
  const [version, setVersion] = useState('')
  const [scope, setScope] = useState(chosen)
  const [announcement, setAnnouncement] = useState('')
  const [start, setStart] = useState<StartTime>(null)
  const [paceForm, setPaceForm] = useState(USUAL_PACE)

  const highest = botVersion ?? version
  const below = floors.data?.filter(({ minVersion }) => !problemWithRaise(version, minVersion, highest))
  const noneBelow = below?.length === 0 ? `No group has a minimum version below ${version}.` : undefined
  const problem = problemWithRaise(version, null, highest) ?? noneBelow
  const doneTyping = useDebounced(version) === version && version !== ''
  const groups = inScope(below ?? [], scope)
  const [pace, startAt] = [paceOf(paceForm), toStartAt(start)]
  const groupIds = scope && groups.map(({ id }) => id)
  const last = step === STEPS.length - 1
  const submitLabel = requiresApproval ? 'Ask for approval' : 'Start rollout'

  return (
    <OperationDialog
      title={last ? `Roll out version ${version}` : 'Roll out a minimum version'}
      description={`Step ${step + 1} of ${STEPS.length}: ${STEPS[step]}.`}
      submitLabel={last ? submitLabel : 'Continue'}
      consent={last && `I understand that raising it to ${version} cannot be undone`}
      mutation={RollOut}
      input={{ communityId, version, groupIds, announcement: announcement.trim() || null, startAt, ...pace }}
      opensPage
      complete={groups.length > 0 && (step === 0 || (pace !== undefined && !problemWithStart(start)))}
      onNext={last ? undefined : () => setStep(step + 1)}
      onBack={step > 0 ? () => setStep(step - 1) : undefined}
      onClose={onClose}
    >
      {step === 0 && (
        <>
          <Field
            label="New minimum version"
            corner={botVersion && `At most ${botVersion}`}
            hint={WHICH_VERSION}
            problem={doneTyping ? problem : undefined}
          >
            <Input value={version} onChange={(event) => setVersion(event.target.value.trim())} />
          </Field>
          <GroupScope
            groups={(problem ? floors.data : below) ?? []}
            allLabel="All that do not demand it yet"
            value={scope}
            onChange={setScope}
          />
          <Field
            label="Announcement (optional)"
            hint="Posted in each group. Left empty, the bot says which version will be needed and asks members to update."
          >
            <Textarea value={announcement} onChange={(event) => setAnnouncement(event.target.value)} />
          </Field>
          <ErrorNotice error={floors.error} onRetry={floors.refetch} />
        </>
      )}
      {step === 1 && (
        <>
          <StartField autoFocus value={start} onChange={setStart} />
          <PaceFields value={paceForm} onChange={setPaceForm} />
        </>
      )}
      {last && pace && <RolloutPreview timeline={timelineOf(groups.length, pace)} startAt={startAt} />}
    </OperationDialog>
  )
}
