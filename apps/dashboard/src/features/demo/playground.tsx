import { type ReactNode, useState } from 'react'
import { useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { MessageFragment } from '../../gen/graphql.ts'
import { Select } from '../../ui/controls.tsx'
import { Field } from '../../ui/field.tsx'
import { Loaded } from '../../ui/loaded.tsx'
import { Section } from '../../ui/page.tsx'
import { useUrlParam } from '../../ui/use-url-param.ts'
import { useCommunity } from '../communities/community-context.ts'
import { groupName } from '../groups/group-words.ts'
import { Consequences } from './consequences.tsx'
import { MemberComposer } from './member-composer.tsx'
import { GroupTranscript, ThreadTranscript } from './transcripts.tsx'
import type { DemoMember } from './use-demo.ts'

const DemoGroups = graphql(`
  query DemoGroups($communityId: ID!) { community(id: $communityId) { groups(first: 50) { nodes { id name } } } }
`)

const DM = 'bot'

export function Playground({ members }: { members: DemoMember[] }): ReactNode {
  const groups = useApiQuery(DemoGroups, { communityId: useCommunity().id })
  const [memberId, setMemberId] = useUrlParam('as')
  const [place, setPlace] = useUrlParam('in')
  const [replyTo, setReplyTo] = useState<MessageFragment>()
  const member = members.find(({ inboxId }) => inboxId === memberId) ?? members[0]
  if (!member) return null

  function moveTo(next: string): void {
    setReplyTo(undefined)
    setPlace(next)
  }

  return (
    <Loaded query={groups}>
      {({ community }) => {
        const all = community?.groups.nodes ?? []
        const groupId = place === DM ? undefined : (all.find(({ id }) => id === place) ?? all[0])?.id
        return (
          <div className="grid grid-cols-1 gap-x-6 gap-y-8 lg:grid-cols-[minmax(0,1fr)_20rem]">
            <Section title="Type as a member">
              <div className="overflow-hidden rounded-lg border">
                <div className="grid grid-cols-1 gap-3 border-b bg-canvas p-3 sm:grid-cols-2">
                  <Field label="Who" hint={member.about}>
                    <Select value={member.inboxId} onChange={(event) => setMemberId(event.target.value)}>
                      {members.map(({ inboxId, label }) => (
                        <option key={inboxId} value={inboxId}>
                          {label}
                        </option>
                      ))}
                    </Select>
                  </Field>
                  <Field label="Where" hint="As the bot sees it, so deleted messages still show.">
                    <Select value={groupId ?? DM} onChange={(event) => moveTo(event.target.value)}>
                      {all.map((group) => (
                        <option key={group.id} value={group.id}>
                          {groupName(group)}
                        </option>
                      ))}
                      <option value={DM}>Direct message to the bot</option>
                    </Select>
                  </Field>
                </div>
                {groupId ? (
                  <GroupTranscript groupId={groupId} onReply={setReplyTo} />
                ) : (
                  <ThreadTranscript inboxId={member.inboxId} />
                )}
                <MemberComposer
                  member={member}
                  groupId={groupId}
                  replyTo={replyTo}
                  onReplied={() => setReplyTo(undefined)}
                />
              </div>
            </Section>
            <Consequences member={member} />
          </div>
        )
      }}
    </Loaded>
  )
}
