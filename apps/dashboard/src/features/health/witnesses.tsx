import type { ReactNode } from 'react'
import { graphql } from '../../gen/gql.ts'
import type { GroupFragment, WitnessFragment } from '../../gen/graphql.ts'
import { Badge } from '../../ui/badge.tsx'
import { DialogButton } from '../../ui/dialog-button.tsx'
import { List, Row } from '../../ui/list.tsx'
import { Notice } from '../../ui/notice.tsx'
import { Section } from '../../ui/page.tsx'
import { Time } from '../../ui/time.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { Person } from '../people/person.tsx'
import { WITNESSES } from './health-words.ts'
import { AddWitnessDialog, RemoveWitnessDialog } from './witness-dialogs.tsx'

graphql(`
  fragment Witness on Witness { inboxId status heardAt }
`)

export function Witnesses({ group, witnesses }: { group: GroupFragment; witnesses: WitnessFragment[] }): ReactNode {
  const canManage = useCommunity().may('integrity.manage')
  const add = canManage && (
    <DialogButton dialog={(close) => <AddWitnessDialog group={group} onClose={close} />}>Add witness</DialogButton>
  )
  return (
    <Section title="Witnesses" actions={add}>
      {witnesses.length === 0 ? (
        <Notice title="No witness yet">
          If the network hides a member’s message from the bot, only a second Reeve bot in this group can tell.
        </Notice>
      ) : (
        <List label="Witnesses">
          {witnesses.map(({ inboxId, status, heardAt }) => (
            <Row key={inboxId} className="flex-wrap gap-y-1">
              <div className="min-w-0 flex-1 basis-56 space-y-1">
                <p className="flex flex-wrap items-center gap-2">
                  <Person id={inboxId} copyable /> <Badge {...WITNESSES[status]} />
                </p>
                <p className="text-soft">
                  {heardAt && (
                    <>
                      Last heard <Time at={heardAt} />.{' '}
                    </>
                  )}
                  {WITNESSES[status].advice}
                </p>
              </div>
              {canManage && (
                <DialogButton
                  size="small"
                  dialog={(close) => <RemoveWitnessDialog groupId={group.id} witness={inboxId} onClose={close} />}
                >
                  Remove
                </DialogButton>
              )}
            </Row>
          ))}
        </List>
      )}
    </Section>
  )
}
