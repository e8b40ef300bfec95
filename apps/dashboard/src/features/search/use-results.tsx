import { CircleUserRound, FlaskConical, MessageCircle } from 'lucide-react'
import type { ReactNode } from 'react'
import { useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { HitFragment } from '../../gen/graphql.ts'
import { useDebounced } from '../../ui/use-debounced.ts'
import { useCommunity } from '../communities/community-context.ts'
import { DEMO_PATH, useDemo } from '../demo/use-demo.ts'
import { Name, Person } from '../people/person.tsx'
import { Sentence } from '../people/sentence.tsx'
import { type Destination, openTo, SECTIONS } from '../shell/destinations.ts'
import { HIT_KINDS } from './hits.ts'

graphql(`
  fragment Hit on SearchHit { kind id title inboxId }
`)

const Search = graphql(`
  query Search($communityId: ID!, $text: String!) { community(id: $communityId) { search(text: $text) { ...Hit } } }
`)

const PAGES: Destination[] = [
  ...SECTIONS.flatMap(({ destinations }) => destinations),
  { label: 'Your account', href: '/account/', icon: CircleUserRound, needs: 'community.enter' },
  { label: 'Your chat app', href: '/chat-app/', icon: MessageCircle, needs: 'cases.work' },
]

const DEMO: Destination = { label: 'Demo', href: DEMO_PATH, icon: FlaskConical }

interface Result {
  heading: string
  href: string
  label: ReactNode
}

/** Pages match at once. The server's hits are never those of an earlier text, so Enter cannot lead astray. */
export function useResults(text: string): { results: Result[]; searching: boolean; error: Error | null } {
  const { id: communityId, may } = useCommunity()
  const settled = useDebounced(text, 120) === text
  const { data, error } = useApiQuery(Search, { communityId, text }, { enabled: settled && text !== '' })
  const offersDemo = useDemo().data?.deployment.offersDemo
  const pages = openTo(may, offersDemo ? [...PAGES, DEMO] : PAGES)
    .filter(({ label }) => ` ${label.toLowerCase()}`.includes(` ${text.toLowerCase()}`))
    .map(({ label, href, icon: Icon }) => ({
      ...{ heading: 'Pages', href },
      label: (
        <>
          <Icon className="mx-0.5 text-soft" /> {label}
        </>
      ),
    }))
  const hits = (data?.community?.search ?? []).map((hit) => {
    const { heading, path } = HIT_KINDS[hit.kind]
    return { heading, href: path + hit.id, label: <Hit {...hit} /> }
  })
  return { results: [...pages, ...hits], searching: text !== '' && !data && !error, error }
}

function Hit({ kind, id, title, inboxId }: HitFragment) {
  const Icon = HIT_KINDS[kind].icon
  if (kind === 'MEMBER') return <Person id={id} plain />
  return (
    <>
      <Icon className="mx-0.5 text-soft" />
      <bdi className="min-w-0 flex-1 truncate text-left">
        <Sentence text={title || 'Unnamed'} />
      </bdi>
      {inboxId && (
        <bdi className="max-w-2/5 truncate text-soft text-xs">
          <Name id={inboxId} />
        </bdi>
      )}
    </>
  )
}
