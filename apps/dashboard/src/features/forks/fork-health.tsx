import type { ReactNode } from 'react'
import { LIVE, useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { ForkedGroupFragment } from '../../gen/graphql.ts'
import { Badge } from '../../ui/badge.tsx'
import { DialogButton } from '../../ui/dialog-button.tsx'
import { List, Row } from '../../ui/list.tsx'
import { Loaded } from '../../ui/loaded.tsx'
import { Notice } from '../../ui/notice.tsx'
import { Section } from '../../ui/page.tsx'
import { Time } from '../../ui/time.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { Sentence } from '../people/sentence.tsx'
import { ForkNotice } from './fork-notice.tsx'
import { COMMIT_LOG, OUTCOMES } from './fork-words.ts'
import { MendMemberDialog } from './mend-member-dialog.tsx'

graphql(`
  fragment Fork on Fork { id evidence explanation noticedAt stoppedAt askedAt outcome bot { id name inboxId } }

  fragment ForkedGroup on Group {
    id status botRole minVersion
    bot { id name inboxId }
    forkHealth { status rescuers commitLog open { ...Fork } }
    forks(first: 5, open: false) { nodes { ...Fork } }
  }
`)

const GroupForks = graphql(`
  query GroupForks($groupId: ID!) { group(id: $groupId) { ...ForkedGroup } }
`)

export function ForkHealth({ groupId }: { groupId: string }): ReactNode {
  const query = useApiQuery(GroupForks, { groupId }, LIVE)
  return <Loaded query={query}>{({ group }) => group && <Panel group={group} />}</Loaded>
}

function Panel({ group }: { group: ForkedGroupFragment }) {
  const { status, open, commitLog } = group.forkHealth
  const canMend = group.status === 'ACTIVE' && group.botRole === 'SUPER_ADMIN'
  const mend = useCommunity().may('integrity.manage') && canMend && (
    <DialogButton className="shrink-0" dialog={(close) => <MendMemberDialog group={group} onClose={close} />}>
      Repair a member
    </DialogButton>
  )
  return (
    <Section title="In step with the group" actions={mend}>
      {status === 'NO_SIGN' && (
        <Notice tone="good" title="No sign that a bot is out of step">
          {COMMIT_LOG[commitLog]}
          {canMend && ' A member who stops getting messages can send the bot /mend in a direct message.'}
        </Notice>
      )}
      {status !== 'NO_SIGN' && open.length === 0 && (
        <Notice tone="warn" title="A bot may be out of step">
          If members say that it misses their messages, have a super admin remove it and add it again.
        </Notice>
      )}
      {open.map((fork) => (
        <ForkNotice key={fork.id} fork={fork} group={group} />
      ))}
      {group.forks.nodes.length > 0 && (
        <List label="Earlier stops">
          {group.forks.nodes.map(({ id, bot, explanation, noticedAt, outcome }) => (
            <Row key={id} className="flex-wrap gap-y-1">
              <div className="min-w-0 flex-1 basis-56">
                <p className="font-medium">
                  <bdi>{bot.name}</bdi> stopped, <Time at={noticedAt} />
                </p>
                <p className="text-soft">
                  <Sentence text={explanation} />
                </p>
              </div>
              {outcome && <Badge label={OUTCOMES[outcome]} />}
            </Row>
          ))}
        </List>
      )}
    </Section>
  )
}
