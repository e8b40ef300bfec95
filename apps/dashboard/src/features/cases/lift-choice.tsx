import type { ReactNode } from 'react'
import { useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import { Checkbox } from '../../ui/checkbox.tsx'
import { Loaded } from '../../ui/loaded.tsx'
import { KINDS } from '../sanctions/sanction-words.ts'

const Liftable = graphql(`
  query Liftable($caseId: ID!) { case(id: $caseId) { liftable { id kind reason } } }
`)

interface LiftChoiceProps {
  caseId: string
  /** Undefined for all. */
  chosen: string[] | undefined
  onChange: (chosen: string[]) => void
}

export function LiftChoice({ caseId, chosen, onChange }: LiftChoiceProps): ReactNode {
  return (
    <Loaded query={useApiQuery(Liftable, { caseId })}>
      {(data) => {
        const sanctions = data.case?.liftable ?? []
        const ids = chosen ?? sanctions.map(({ id }) => id)
        if (sanctions.length === 0) {
          return (
            <p className="text-soft">
              This community has no sanction in force that you could lift. Granting an appeal still spares them from the
              ban lists that it follows.
            </p>
          )
        }
        return (
          <fieldset className="min-w-0">
            <legend className="mb-1.5 font-medium">What to lift</legend>
            <div className="max-h-52 divide-y overflow-y-auto rounded-lg border border-edge">
              {sanctions.map(({ id, kind, reason }) => (
                <Checkbox
                  key={id}
                  label={KINDS[kind].noun}
                  description={<bdi>{reason}</bdi>}
                  className="px-3 py-2 hover:bg-wash"
                  checked={ids.includes(id)}
                  onChange={(on) => onChange(on ? [...ids, id] : ids.filter((each) => each !== id))}
                />
              ))}
            </div>
            <p className="mt-1.5 text-soft text-xs">Lifting a strike also lifts what the ladder made of it.</p>
          </fieldset>
        )
      }}
    </Loaded>
  )
}
