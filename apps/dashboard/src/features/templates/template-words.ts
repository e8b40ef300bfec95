import { graphql } from '../../gen/gql.ts'
import type { TemplateFragment } from '../../gen/graphql.ts'
import { count } from '../../ui/count.ts'

graphql(`
  fragment Template on Template {
    id name admins superAdmins minVersion repairDrift
    policies { ...Policy }
    groups(first: 1) { totalCount }
  }
`)

export function templatePath({ id }: { id: string }): string {
  return `/template/?${new URLSearchParams({ id })}`
}

export function describeTerms({ policies, superAdmins, admins, minVersion }: TemplateFragment): string {
  const terms = [
    policies.length > 0 && count(policies.length, 'permission'),
    superAdmins.length > 0 && count(superAdmins.length, 'super admin'),
    admins.length > 0 && count(admins.length, 'admin'),
    minVersion && `version ${minVersion}`,
  ]
  return terms.filter(Boolean).join(' · ') || 'Requires nothing yet'
}
