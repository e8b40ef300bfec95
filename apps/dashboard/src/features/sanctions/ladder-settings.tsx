import { Plus, X } from 'lucide-react'
import { type ReactNode, type SubmitEvent, useState } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { LIVE, useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { LadderAction, LadderFragment } from '../../gen/graphql.ts'
import { Button } from '../../ui/button.tsx'
import { Input, Select } from '../../ui/controls.tsx'
import { DAY, HOUR } from '../../ui/durations.ts'
import { ErrorNotice } from '../../ui/error-notice.tsx'
import { Field } from '../../ui/field.tsx'
import { List, Row } from '../../ui/list.tsx'
import { Loaded } from '../../ui/loaded.tsx'
import { Section } from '../../ui/page.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { LengthSelect } from './length-select.tsx'

graphql(`
  fragment Ladder on Ladder { strikeSeconds steps { strikes action seconds } }
`)

const CommunityLadder = graphql(`
  query CommunityLadder($communityId: ID!) { community(id: $communityId) { ladder { ...Ladder } } }
`)

const SetLadder = graphql(`
  mutation SetLadder($input: SetLadderInput!) { setLadder(input: $input) { strikeSeconds } }
`)

type Step = LadderFragment['steps'][number]

const MOST_STEPS = 10

export function LadderSettings(): ReactNode {
  const communityId = useCommunity().id
  const query = useApiQuery(CommunityLadder, { communityId }, LIVE)
  return (
    <Loaded query={query}>
      {({ community }) => community && <LadderForm key={communityId} saved={community.ladder} />}
    </Loaded>
  )
}

function LadderForm({ saved }: { saved: LadderFragment }) {
  const { id: communityId, may } = useCommunity()
  const [draft, setDraft] = useState<LadderFragment>()
  const save = useApiMutation(SetLadder)
  const ladder = draft ?? saved
  const { steps } = ladder
  const setSteps = (next: Step[]): void => setDraft({ ...ladder, steps: next })
  const further: Step = {
    strikes: Math.max(0, ...steps.map(({ strikes }) => strikes)) + 1,
    action: 'BAN',
    seconds: null,
  }

  function submit(event: SubmitEvent): void {
    event.preventDefault()
    save.mutate({ communityId, ...ladder }, { onSuccess: () => setDraft(undefined) })
  }

  return (
    <form onSubmit={submit} className="max-w-xl">
      <fieldset disabled={!may('rules.manage')} className="min-w-0 space-y-5">
        <Field label="A strike counts for" hint="Strikes that were given already keep their end.">
          <LengthSelect
            className="w-40"
            value={ladder.strikeSeconds}
            onChange={(seconds) => setDraft({ ...ladder, strikeSeconds: seconds ?? DAY })}
          />
        </Field>
        <Section
          title="Steps"
          description="Each strike is told by direct message, and applies the highest step reached."
        >
          {steps.length > 0 && (
            <List label="Steps">
              {steps.map((step, index) => (
                <StepRow
                  key={index}
                  step={step}
                  onChange={(changed) => setSteps(steps.with(index, changed))}
                  onRemove={() => setSteps(steps.toSpliced(index, 1))}
                />
              ))}
            </List>
          )}
          <Button size="small" disabled={steps.length >= MOST_STEPS} onClick={() => setSteps([...steps, further])}>
            <Plus /> Add a step
          </Button>
        </Section>
        <ErrorNotice error={save.error} />
        <div className="flex items-center gap-3">
          <Button type="submit" variant="primary" disabled={!draft} busy={save.isPending}>
            Save ladder
          </Button>
          <span role="status" className="text-soft">
            {save.isSuccess && !draft && 'Saved.'}
          </span>
        </div>
      </fieldset>
    </form>
  )
}

function StepRow({ step, onChange, onRemove }: { step: Step; onChange: (step: Step) => void; onRemove: () => void }) {
  const { strikes, action, seconds } = step
  const choose = (next: LadderAction): void =>
    onChange({ strikes, action: next, seconds: next === 'MUTE' ? HOUR : null })
  return (
    <Row className="flex-wrap gap-2 pr-12">
      At strike
      <Input
        aria-label="Strikes"
        type="number"
        required
        min={1}
        max={100}
        className="w-16"
        value={strikes || ''}
        onChange={(event) => onChange({ ...step, strikes: Number(event.target.value) })}
      />
      <Select
        aria-label="Action"
        className="w-28"
        value={action}
        onChange={(event) => choose(event.target.value as LadderAction)}
      >
        <option value="MUTE">Mute</option>
        <option value="REMOVE">Remove</option>
        <option value="BAN">Ban</option>
      </Select>
      {action !== 'REMOVE' && (
        <LengthSelect
          aria-label="For how long"
          className="w-32"
          value={seconds}
          endless={action === 'BAN' ? 'For good' : undefined}
          onChange={(next) => onChange({ ...step, seconds: next })}
        />
      )}
      <Button
        variant="ghost"
        size="icon"
        className="absolute right-2"
        aria-label={`Drop the step at strike ${strikes}`}
        onClick={onRemove}
      >
        <X />
      </Button>
    </Row>
  )
}
