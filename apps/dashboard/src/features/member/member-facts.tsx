import Link from 'next/link'
import type { ReactNode } from 'react'
import type { DossierFragment } from '../../gen/graphql.ts'
import { Badge } from '../../ui/badge.tsx'
import { CopyableId } from '../../ui/copy.tsx'
import { count } from '../../ui/count.ts'
import { Fact } from '../../ui/fact.tsx'
import { useCommunity } from '../communities/community-context.ts'

export function MemberFacts({
  person: { inboxId, addresses, devices, threads, isBot },
}: {
  person: DossierFragment
}): ReactNode {
  const { may } = useCommunity()
  return (
    <aside className="rounded-lg border bg-canvas">
      <dl className="divide-y *:p-3">
        <Fact term={addresses.length > 1 ? 'Wallet addresses' : 'Wallet address'}>
          {addresses.length === 0 && 'Not known'}
          {addresses.map((address) => (
            <CopyableId key={address} what="address" value={address} />
          ))}
        </Fact>
        <Fact term="Inbox id">
          <CopyableId what="inbox id" value={inboxId} />
        </Fact>
        {may('threads.use') && !isBot && (
          <Fact term="Direct messages">
            {threads.length === 0 && 'None'}
            {threads.map(({ id, bot, unread, blockedAt }) => (
              <span key={id} className="flex w-full items-center gap-2">
                <Link href={`/inbox/?thread=${id}`} className="truncate font-medium underline underline-offset-2">
                  With <bdi>{bot.name}</bdi>
                </Link>
                {unread > 0 && <Badge tone="accent" label={`${unread} unread`} />}
                {blockedAt && <Badge label="Blocked" />}
              </span>
            ))}
          </Fact>
        )}
        <Fact term="Devices">
          {devices.length === 0 && 'None in your groups'}
          {devices.map(({ installationId, groupCount, runsAtLeast }) => (
            <span key={installationId} className="w-full">
              <CopyableId what="device id" value={installationId} />
              <span className="block text-soft text-xs">
                In {count(groupCount, 'group')}
                {runsAtLeast && ` · version ${runsAtLeast} or later`}
              </span>
            </span>
          ))}
        </Fact>
      </dl>
    </aside>
  )
}
