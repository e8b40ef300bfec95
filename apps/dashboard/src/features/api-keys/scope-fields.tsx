import type { ReactNode } from 'react'
import { useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { OperatorRole } from '../../gen/graphql.ts'
import { Checkbox } from '../../ui/checkbox.tsx'
import { ErrorNotice } from '../../ui/error-notice.tsx'

const RolePermissions = graphql(`
  query RolePermissions($role: OperatorRole!) { rolePermissions(role: $role) { name allows } }
`)

interface ScopeFieldsProps {
  role: OperatorRole
  /** Null for all that the role may do. */
  scopes: string[] | null
  onChange: (scopes: string[] | null) => void
}

export function ScopeFields({ role, scopes, onChange }: ScopeFieldsProps): ReactNode {
  const { data, error } = useApiQuery(RolePermissions, { role })
  // Every key can see the community, so that is no choice.
  const offered = data?.rolePermissions.filter(({ name }) => !name.startsWith('community.')) ?? []
  if (offered.length < 2) return <ErrorNotice error={error} />
  return (
    <>
      <Checkbox
        label="Only for some tasks"
        checked={scopes !== null}
        onChange={(narrowed) => onChange(narrowed ? [] : null)}
      />
      {scopes && (
        <fieldset className="space-y-2 rounded-lg border p-3">
          <legend className="sr-only">Tasks</legend>
          {offered.map(({ name, allows }) => (
            <Checkbox
              key={name}
              label={<span className="font-normal first-letter:uppercase">{allows}</span>}
              checked={scopes.includes(name)}
              onChange={(wanted) => onChange(wanted ? [...scopes, name] : scopes.filter((each) => each !== name))}
            />
          ))}
        </fieldset>
      )}
    </>
  )
}
