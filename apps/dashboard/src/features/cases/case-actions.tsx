import type { ReactNode } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { graphql } from '../../gen/gql.ts'
import type { CaseOutcome, CaseSummaryFragment } from '../../gen/graphql.ts'
import { Button } from '../../ui/button.tsx'
import { ErrorNotice } from '../../ui/error-notice.tsx'
import { KeyHint } from '../../ui/key.tsx'
import { useShortcuts } from '../../ui/use-shortcuts.ts'
import { useCommunity } from '../communities/community-context.ts'
import { outcomesFor, outcomeWords } from './case-words.ts'
import { errorOf } from './failed-cases.ts'

const ClaimCases = graphql(`
  mutation ClaimCases($input: ClaimCasesInput!) { outcome: claimCases(input: $input) { ...CaseResults } }
`)

const ReleaseCase = graphql(`
  mutation ReleaseCase($input: ReleaseCaseInput!) { releaseCase(input: $input) { id } }
`)

export type Step = CaseOutcome | 'note' | 'escalate'

interface Action {
  key: string
  label: string
  run: () => void
}

/** The buttons and their keys, for the open case or for a selection. */
export function CaseActions(props: { cases: readonly CaseSummaryFragment[]; onStep: (step: Step) => void }): ReactNode {
  const { cases, onStep } = props
  const { may } = useCommunity()
  const claim = useApiMutation(ClaimCases)
  const release = useApiMutation(ReleaseCase)
  const [only] = cases.length === 1 ? cases : []
  const resolved = only?.status === 'RESOLVED'
  const escalated = cases.every(({ status }) => status === 'ESCALATED')
  const takeOver = Boolean(only?.claim)

  const claiming: Action = only?.claim?.mine
    ? { key: 'c', label: 'Give up claim', run: () => release.mutate({ caseId: only.id }) }
    : {
        ...{ key: 'c', label: takeOver ? 'Take over' : 'Claim' },
        run: () => claim.mutate({ caseIds: cases.map(({ id }) => id), takeOver }),
      }
  const handling = [
    !resolved && claiming,
    only && { key: 'n', label: 'Note', run: () => onStep('note') },
    !resolved && !escalated && { key: 'e', label: 'Escalate', run: () => onStep('escalate') },
  ].filter((action) => !!action)
  const outcomes = resolved || (escalated && !may('cases.decide')) ? [] : outcomesFor(cases)
  const verdicts = outcomes.map((outcome): Action => {
    const { key, verb: label } = outcomeWords(outcome, cases)
    return { key, label, run: () => onStep(outcome) }
  })
  useShortcuts(Object.fromEntries([...handling, ...verdicts].map(({ key, run }) => [key, run])))

  return (
    <div className="space-y-2">
      <div className="flex flex-wrap gap-1.5">
        <Buttons actions={verdicts} variant="secondary" />
        <Buttons actions={handling} variant="ghost" />
      </div>
      <ErrorNotice error={errorOf(claim) ?? release.error} />
    </div>
  )
}

function Buttons({ actions, variant }: { actions: Action[]; variant: 'secondary' | 'ghost' }): ReactNode {
  return actions.map(({ key, label, run }) => (
    <Button key={key} variant={variant} size="small" aria-keyshortcuts={key} onClick={run}>
      {label} <KeyHint>{key}</KeyHint>
    </Button>
  ))
}
