import type { ReactNode } from 'react'
import type { RosterFragment } from '../../gen/graphql.ts'
import { CopyButton } from '../../ui/copy.tsx'
import { Disclosure } from '../../ui/disclosure.tsx'
import { Notice } from '../../ui/notice.tsx'
import { Sentence } from '../people/sentence.tsx'

export function RosterNotices({ roster }: { roster: RosterFragment }): ReactNode {
  return (
    <>
      <Standing roster={roster} />
      {roster.hasRivalCheckpoints && (
        <Notice tone="bad" title="Two versions of the history were sealed">
          Everyone on either is now on the roster, so your groups were detached. It is safest to start a new roster.
        </Notice>
      )}
      {roster.equivocations.map(({ author, seq, proof }) => (
        <Notice key={author} tone="bad" title="Someone has signed two versions of the history">
          <p>
            <Sentence text={`${author} signed two different updates with the number ${seq}.`} /> What was sealed stands.
            If neither was, both are void, with all that they sign later.
          </p>
          <Disclosure label="Proof">
            {proof.map((update) => (
              <div key={update} className="flex gap-2 rounded-md border bg-surface p-2">
                <code className="min-w-0 flex-1 break-all text-xs">{update}</code>
                <CopyButton what="signed update" value={update} />
              </div>
            ))}
          </Disclosure>
        </Notice>
      ))}
    </>
  )
}

function Standing({ roster: { archived, frozen, learnedFrom, following } }: { roster: RosterFragment }) {
  if (archived) return <Notice title="This roster is archived">Your bot neither sends nor receives its changes.</Notice>
  if (frozen) {
    return (
      <Notice tone="warn" title="Your bot is no longer on this roster">
        It is sent no more changes, so it has stopped keeping your groups in line.
      </Notice>
    )
  }
  if (!learnedFrom || following.totalCount > 0) return null
  return (
    <Notice title="This roster was shared with you">
      It changes nothing here until you attach a group. Anyone can share a roster under any name, so first compare its
      roster id with your partner’s.
    </Notice>
  )
}
