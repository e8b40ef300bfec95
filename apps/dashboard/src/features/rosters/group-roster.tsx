import Link from 'next/link'
import type { ReactNode } from 'react'
import { useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import { Setting } from '../../ui/setting.tsx'
import { rosterPath } from './roster.ts'

const RosterOfGroup = graphql(`
  query RosterOfGroup($groupId: ID!) { group(id: $groupId) { rosterAttachment { roster { id name } } } }
`)

/** The roster that a group follows, in its side panel. */
export function GroupRoster({ groupId }: { groupId: string }): ReactNode {
  const roster = useApiQuery(RosterOfGroup, { groupId }).data?.group?.rosterAttachment?.roster
  if (!roster) return null
  const link = (
    <Link
      href={rosterPath(roster, 'groups')}
      className="min-w-0 rounded font-medium underline decoration-edge underline-offset-4 hover:decoration-ink"
    >
      <bdi>{roster.name}</bdi>
    </Link>
  )
  return <Setting term="Members follow the roster" value={link} />
}
