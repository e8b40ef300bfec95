import type { ReactNode } from 'react'
import { graphql } from '../../gen/gql.ts'
import type { ApiKeyFragment } from '../../gen/graphql.ts'
import { Badge } from '../../ui/badge.tsx'
import { Button } from '../../ui/button.tsx'
import { Row } from '../../ui/list.tsx'
import { Time } from '../../ui/time.tsx'
import { Actor } from '../people/actor.tsx'
import { OPERATOR_ROLES } from '../team/operator-roles.ts'
import { RoleBadge } from '../team/role-fields.tsx'

graphql(`
  fragment ApiKey on ApiKey { id name role actsAs groupIds scopes createdAt lastUsedAt expiresAt revokedAt }
`)

export function KeyRow({ apiKey, onRevoke }: { apiKey: ApiKeyFragment; onRevoke: () => void }): ReactNode {
  const { name, role, actsAs, groupIds, scopes, createdAt, lastUsedAt, expiresAt, revokedAt } = apiKey
  const hasExpired = expiresAt !== null && new Date(expiresAt) <= new Date()
  const ended = revokedAt ? 'Revoked' : hasExpired ? 'Expired' : undefined
  return (
    <Row>
      <div className="min-w-0 flex-1">
        <div className={`flex flex-wrap items-center gap-x-2 ${actsAs ? '' : 'text-soft'}`}>
          <Actor kind="API_KEY" name={name} />
          <RoleBadge role={role} groupIds={groupIds} />
        </div>
        <div className="pl-7 text-soft">
          <p>
            Created <Time at={createdAt} />.{' '}
            {lastUsedAt ? (
              <>
                Last used <Time at={lastUsedAt} />
              </>
            ) : (
              'Never used'
            )}
            .
            {expiresAt && !ended && (
              <>
                {' '}
                Expires <Time at={expiresAt} />.
              </>
            )}
          </p>
          {scopes && <p>Only for {scopes.join(', ')}.</p>}
          {!ended && actsAs !== role && (
            <p className="text-warn">
              Its maker’s role has changed, so it{' '}
              {actsAs ? `acts only as ${OPERATOR_ROLES[actsAs].title.toLowerCase()}` : 'does not work'}.
            </p>
          )}
        </div>
      </div>
      {ended ? (
        <Badge tone="bad" label={ended} />
      ) : (
        <Button size="small" onClick={onRevoke}>
          Revoke
        </Button>
      )}
    </Row>
  )
}
