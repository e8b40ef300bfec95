import { Check, Minus } from 'lucide-react'
import type { ReactNode } from 'react'
import { useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { AbilityFragment } from '../../gen/graphql.ts'
import { clip } from '../../ui/clip.ts'
import { Loaded } from '../../ui/loaded.tsx'
import { ROLES } from '../members/roles.ts'

graphql(`
  fragment Ability on Ability { description verdicts { role allowed reason } }
`)

const GroupAbilities = graphql(`
  query GroupAbilities($groupId: ID!) { group(id: $groupId) { abilities { ...Ability } } }
`)

export function Abilities({ groupId }: { groupId: string }): ReactNode {
  return (
    <Loaded query={useApiQuery(GroupAbilities, { groupId })}>
      {({ group }) => (
        <div className="overflow-hidden rounded-lg border">
          <table aria-label="Who can do what" className="w-full">
            <thead className="bg-canvas text-soft text-xs">
              <tr>
                <th scope="col" className="px-3 py-2 text-left font-normal">
                  As members’ apps judge it
                </th>
                {Object.values(ROLES).map(({ value, title }) => (
                  <th key={value} scope="col" className="w-14 px-1 py-2 font-normal sm:w-22">
                    {title}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {group?.abilities.map((ability) => (
                <AbilityRow key={ability.description} {...ability} />
              ))}
            </tbody>
          </table>
        </div>
      )}
    </Loaded>
  )
}

function AbilityRow({ description, verdicts }: AbilityFragment) {
  const reasons = new Set(verdicts.flatMap(({ reason }) => reason ?? []))
  return (
    <tr className="border-t">
      <th scope="row" className="wrap-anywhere px-3 py-2 text-left font-normal">
        {reasons.size === 0 ? (
          <p className="first-letter:uppercase">{clip(description, 120)}</p>
        ) : (
          <details>
            <summary className="block rounded first-letter:uppercase">
              {clip(description, 120)}{' '}
              <span className="ml-1 whitespace-nowrap text-soft text-xs underline decoration-edge underline-offset-2">
                Why not?
              </span>
            </summary>
            <p className="pt-1 text-soft text-xs">{clip([...reasons].join(' '))}</p>
          </details>
        )}
      </th>
      {Object.values(ROLES).map(({ value }) => (
        <td key={value}>
          {verdicts.some(({ role, allowed }) => role === value && allowed) ? (
            <Check role="img" aria-label="Yes" className="mx-auto text-good" />
          ) : (
            <Minus role="img" aria-label="No" className="mx-auto text-soft" />
          )}
        </td>
      ))}
    </tr>
  )
}
