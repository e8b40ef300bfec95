'use client'

import { SearchX } from 'lucide-react'
import { useSearchParams } from 'next/navigation'
import type { ReactNode } from 'react'
import { LIVE, useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import { ButtonLink } from '../../ui/button.tsx'
import { Empty } from '../../ui/empty.tsx'
import { Loaded } from '../../ui/loaded.tsx'
import { Redirect } from '../../ui/redirect.tsx'
import { shortId } from '../../ui/short-ids.ts'
import { useCommunity } from '../communities/community-context.ts'
import { memberPath } from '../people/identity.ts'
import { isMemberRef } from '../people/member-refs.ts'
import { MemberView } from './member-view.tsx'

graphql(`
  fragment Dossier on Dossier {
    inboxId name nickname addresses isBot simulated banned
    memberships { role devices joinedAt addedBy group { id name status mayBeForked minVersion } }
    devices { installationId groupCount runsAtLeast }
    threads { id unread blockedAt bot { name } }
  }
`)

const OneMember = graphql(`
  query OneMember($communityId: ID!, $member: MemberRef!) { community(id: $communityId) { person(member: $member) { ...Dossier } } }
`)

export function MemberPage(): ReactNode {
  const member = useSearchParams().get('id')?.toLowerCase() ?? ''
  if (isMemberRef(member)) return <LiveMember key={member} member={member} />
  return (
    <Empty icon={SearchX} title="Member not found" action={<ButtonLink href="/members/">Go to all members</ButtonLink>}>
      The link is incomplete. It needs a whole inbox id or wallet address.
    </Empty>
  )
}

function LiveMember({ member }: { member: string }) {
  // An address may have to be looked up on the network, so only an inbox id is read again and again.
  const isAddress = member.startsWith('0x')
  const query = useApiQuery(OneMember, { communityId: useCommunity().id, member }, isAddress ? {} : LIVE)
  const bans = <ButtonLink href={`/bans/?search=${member}`}>Look for it under Bans</ButtonLink>
  return (
    <Loaded query={query} what="member">
      {({ community }) => {
        if (community?.person) {
          return isAddress ? (
            <Redirect to={memberPath(community.person.inboxId)} />
          ) : (
            <MemberView person={community.person} />
          )
        }
        return (
          <Empty icon={SearchX} title={`${shortId(member)} is not on XMTP`} action={bans}>
            Nobody can add this address to a group until its owner has opened an XMTP app. You can ban it already.
          </Empty>
        )
      }}
    </Loaded>
  )
}
