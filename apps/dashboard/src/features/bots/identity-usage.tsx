import type { ReactNode } from 'react'
import { useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import { Loaded } from '../../ui/loaded.tsx'

const BotIdentityUsage = graphql(`
  query BotIdentityUsage($id: ID!) { bot(id: $id) { identityUsage { installations identityUpdates } } }
`)

export function IdentityUsage({ botId }: { botId: string }): ReactNode {
  return (
    <Loaded query={useApiQuery(BotIdentityUsage, { id: botId })}>
      {({ bot }) =>
        bot && (
          <dl className="divide-y rounded-lg border">
            <Allowance term="Installations" used={bot.identityUsage.installations} limit={10}>
              This needs room for one more, until the old one is revoked.
            </Allowance>
            <Allowance term="Identity updates" used={bot.identityUsage.identityUpdates} limit={256}>
              This takes two, and XMTP never gives them back.
            </Allowance>
          </dl>
        )
      }
    </Loaded>
  )
}

function Allowance({ term, used, limit, children }: { term: string; used: number; limit: number; children: string }) {
  const share = Math.min(used / limit, 1)
  return (
    <div className="grid grid-cols-[1fr_auto] gap-y-1.5 p-3">
      <dt className="font-medium">{term}</dt>
      <dd className="tabular-nums">
        {used} of {limit}
      </dd>
      <dd className="col-span-2 space-y-1.5">
        <div className="h-1.5 rounded-full bg-wash">
          <div
            className={`h-full min-w-1.5 rounded-full ${share >= 0.8 ? 'bg-warn' : 'bg-accent'}`}
            style={{ width: `${share * 100}%` }}
          />
        </div>
        <p className="text-soft text-xs">{children}</p>
      </dd>
    </div>
  )
}
