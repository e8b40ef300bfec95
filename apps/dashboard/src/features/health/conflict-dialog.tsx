import type { ReactNode } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { ConflictFragment } from '../../gen/graphql.ts'
import { Button } from '../../ui/button.tsx'
import { CopyButton } from '../../ui/copy.tsx'
import { CancelButton, Dialog, DialogBody, DialogFooter } from '../../ui/dialog.tsx'
import { ErrorNotice } from '../../ui/error-notice.tsx'
import { List, Row } from '../../ui/list.tsx'
import { Notice } from '../../ui/notice.tsx'
import { shortId } from '../../ui/short-ids.ts'
import { useCommunity } from '../communities/community-context.ts'
import { MessageRow } from '../messages/message-row.tsx'
import { CONFLICTS } from './health-words.ts'

const ConflictMessages = graphql(`
  query ConflictMessages($id: ID!) { conflict(id: $id) { messages { ...Message } } }
`)

const DismissConflict = graphql(`
  mutation DismissConflict($input: DismissConflictInput!) { dismissConflict(input: $input) { id } }
`)

export function ConflictDialog({ conflict, onClose }: { conflict: ConflictFragment; onClose: () => void }): ReactNode {
  const { id, kind, proven, evidence, dismissedAt } = conflict
  const { may } = useCommunity()
  const { data, error } = useApiQuery(ConflictMessages, { id }, { enabled: may('messages.browse') })
  const dismissal = useApiMutation(DismissConflict)
  const messages = data?.conflict?.messages ?? []
  return (
    <Dialog title={CONFLICTS[kind].title} description={CONFLICTS[kind].meaning} onClose={onClose}>
      <DialogBody>
        <Notice tone={proven ? 'bad' : 'neutral'}>
          {proven
            ? 'Both records below carry the sender’s signature, so anyone can check this.'
            : 'This is what your bot observed, and no proof of bad intent.'}{' '}
          Reeve does not sanction anyone for it.
        </Notice>
        {messages.length > 0 && (
          <List label="Messages">
            {messages.map((message) => (
              <MessageRow key={message.messageId} message={{ ...message, conflict: null }} />
            ))}
          </List>
        )}
        {evidence.length > 0 && (
          <List label="Signed records">
            {evidence.map(({ hash, seq, signed }) => (
              <Row key={hash}>
                <span className="flex-1">Signed as their message no. {seq.toLocaleString('en')}</span>
                <span className="font-mono text-soft text-xs">{shortId(hash)}</span>
                <CopyButton what="signed record" value={signed} />
              </Row>
            ))}
          </List>
        )}
        <ErrorNotice error={error ?? dismissal.error} />
      </DialogBody>
      <DialogFooter>
        <CancelButton label="Close" autoFocus />
        {may('integrity.manage') && !dismissedAt && (
          <Button
            variant="primary"
            busy={dismissal.isPending}
            onClick={() => dismissal.mutate({ conflictId: id }, { onSuccess: onClose })}
          >
            Dismiss
          </Button>
        )}
      </DialogFooter>
    </Dialog>
  )
}
