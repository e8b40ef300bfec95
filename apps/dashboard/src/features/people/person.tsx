import { Bot, FlaskConical } from 'lucide-react'
import Link from 'next/link'
import type { ReactNode } from 'react'
import type { ProfileFragment } from '../../gen/graphql.ts'
import { CopyButton } from '../../ui/copy.tsx'
import { shortId } from '../../ui/short-ids.ts'
import { useCommunity } from '../communities/community-context.ts'
import { Identicon } from './identicon.tsx'
import { memberPath } from './identity.ts'
import { isMemberRef } from './member-refs.ts'
import { useName, useProfile } from './use-profile.ts'

interface Look {
  copyable?: boolean
  /** Without a link, for use inside a button or a label. */
  plain?: boolean
}

/** Anyone on XMTP, by inbox id or address. Their name leads to their page. */
export function Person({ id, ...look }: Look & { id: string }): ReactNode {
  const profile = useProfile(id)
  if (profile === undefined) {
    return (
      <span title={id} className="inline-flex items-center gap-2 align-top">
        <span className="size-5 rounded bg-wash" />
        <span className="h-3 w-24 rounded bg-wash" />
        <span className="sr-only">{shortId(id)}</span>
      </span>
    )
  }
  const stranger = { inboxId: id, name: shortId(id), addresses: [], isBot: false, simulated: false }
  return <Profiled profile={profile ?? stranger} {...look} />
}

/** The same, for someone who came with their profile. */
export function Profiled({ profile, copyable, plain }: Look & { profile: Omit<ProfileFragment, 'known'> }): ReactNode {
  const { inboxId, name, addresses, simulated } = profile
  const hasPage = useCommunity().may('community.read') && isMemberRef(inboxId)
  const copied = addresses[0] ?? inboxId
  const named = { title: [...addresses, inboxId].join('\n'), className: 'truncate font-medium text-ink' }
  return (
    <span className="group/person inline-flex min-w-0 max-w-full items-center gap-2 align-top">
      <Avatar {...profile} />
      <span className="inline-flex min-w-0 items-center gap-1">
        {hasPage && !plain ? (
          <Link
            prefetch={false}
            href={memberPath(inboxId)}
            {...named}
            className={`${named.className} rounded-xs hover:underline`}
          >
            <bdi>{name}</bdi>
          </Link>
        ) : (
          <bdi {...named}>{name}</bdi>
        )}
        {simulated && (
          <span title="Simulated: Reeve plays this member">
            <FlaskConical className="size-3.5 text-accent" />
            <span className="sr-only"> Simulated</span>
          </span>
        )}
        {copyable && !plain && (
          <span className="pointer-fine:opacity-0 focus-within:opacity-100 group-hover/person:opacity-100">
            <CopyButton what={copied.startsWith('0x') ? 'address' : 'inbox id'} value={copied} />
          </span>
        )}
      </span>
    </span>
  )
}

/** As bare text, for an option. */
export function Name({ id }: { id: string }): ReactNode {
  return useName(id)
}

export function Avatar({
  inboxId,
  isBot,
  size = 'size-5',
}: {
  inboxId: string
  isBot: boolean
  size?: string
}): ReactNode {
  if (!isBot) return <Identicon id={inboxId} size={size} />
  return (
    <span title="Bot" className={`grid shrink-0 place-items-center rounded-[20%] bg-ink text-surface ${size}`}>
      <Bot className="size-[70%]" />
    </span>
  )
}

export function BotName({ name }: { name: string }): ReactNode {
  return (
    <span className="inline-flex min-w-0 max-w-full items-center gap-2 align-top">
      <Avatar inboxId="" isBot />
      <bdi className="truncate font-medium">{name}</bdi>
    </span>
  )
}
