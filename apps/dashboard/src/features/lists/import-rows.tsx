import { Check, X } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { graphql } from '../../gen/gql.ts'
import type { ListImportFragment } from '../../gen/graphql.ts'
import { Badge } from '../../ui/badge.tsx'
import { Button } from '../../ui/button.tsx'
import { clip } from '../../ui/clip.ts'
import { List, Row } from '../../ui/list.tsx'
import { Time } from '../../ui/time.tsx'
import { Sentence } from '../people/sentence.tsx'

graphql(`
  fragment ListImport on ListImport { notes operation { id } rows { line member word allowed reason expiresAt error } }
`)

const AT_ONCE = 100

/** Those that need attention come first. */
export function ImportRows({ rows }: { rows: ListImportFragment['rows'] }): ReactNode {
  const [shown, setShown] = useState(AT_ONCE)
  if (rows.length === 0) return null
  const sorted = rows.map((row, key) => ({ ...row, key })).sort((a, b) => Number(!a.error) - Number(!b.error))
  return (
    <>
      <List label="Rows">
        {sorted.slice(0, shown).map(({ key, line, member, word, allowed, reason, expiresAt, error }) => (
          <Row key={key} className="min-h-0 items-start gap-2">
            {error ? (
              <X aria-label="Left out" className="mt-0.5 text-bad" />
            ) : (
              <Check aria-label="Fine" className="mt-0.5 text-good" />
            )}
            <div className="min-w-0 flex-1">
              <p className="flex items-center gap-2">
                <bdi className="truncate">{member ? <Sentence text={clip(member, 100)} /> : clip(word ?? '', 100)}</bdi>
                {allowed && <Badge label="Allowed" />}
              </p>
              {(reason || expiresAt) && (
                <p className="text-soft">
                  <bdi>{clip(reason ?? '', 500)}</bdi>
                  {expiresAt && (
                    <>
                      {' · until '}
                      <Time at={expiresAt} />
                    </>
                  )}
                </p>
              )}
              {error && (
                <p className="text-bad">
                  <Sentence text={error} />
                </p>
              )}
            </div>
            <span className="mt-0.5 shrink-0 text-soft text-xs tabular-nums">Line {line}</span>
          </Row>
        ))}
      </List>
      {shown < rows.length && (
        <Button className="mx-auto flex" onClick={() => setShown(shown + 5 * AT_ONCE)}>
          Show more
        </Button>
      )}
    </>
  )
}
