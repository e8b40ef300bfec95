import type { ReactNode } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { graphql } from '../../gen/gql.ts'
import type { SignInFragment } from '../../gen/graphql.ts'
import { Badge } from '../../ui/badge.tsx'
import { Button } from '../../ui/button.tsx'
import { ErrorNotice } from '../../ui/error-notice.tsx'
import { List, Row } from '../../ui/list.tsx'
import { Section } from '../../ui/page.tsx'
import { Time } from '../../ui/time.tsx'
import { browserName } from './browser-name.ts'

graphql(`
  fragment SignIn on SignIn { id current address userAgent startedAt lastSeenAt }
`)

const EndSignIns = graphql(`
  mutation EndSignIns($input: EndSignInsInput!) { endSignIns(input: $input) { email } }
`)

export function SignIns({ signIns }: { signIns: readonly SignInFragment[] }): ReactNode {
  const end = useApiMutation(EndSignIns)
  const endOthers = signIns.length > 1 && (
    <Button className="shrink-0" onClick={() => end.mutate({})}>
      End all others
    </Button>
  )
  return (
    <Section title="Where you are signed in" actions={endOthers}>
      <ErrorNotice error={end.error} />
      <List label="Sign-ins">
        {signIns.map(({ id, current, address, userAgent, startedAt, lastSeenAt }) => (
          <Row key={id}>
            <div className="min-w-0 flex-1">
              <p title={userAgent ?? undefined} className="font-medium">
                {browserName(userAgent)}
              </p>
              <p className="text-soft">
                {address && `From ${address}. `}Since <Time at={startedAt} />, last active <Time at={lastSeenAt} />
              </p>
            </div>
            {current ? (
              <Badge tone="accent" label="This browser" />
            ) : (
              <Button
                size="small"
                aria-label={`End the sign-in in ${browserName(userAgent)}`}
                onClick={() => end.mutate({ signInId: id })}
              >
                End
              </Button>
            )}
          </Row>
        ))}
      </List>
    </Section>
  )
}
