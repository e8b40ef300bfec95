import { Bot } from 'lucide-react'
import type { ReactNode } from 'react'
import { CopyButton } from '../../ui/copy.tsx'
import { nameOf, useIdentify } from './directory.ts'
import { Identicon } from './identicon.tsx'

/** `id` is an inbox id or an address. */
export function Person({ id, copyable }: { id: string; copyable?: boolean }): ReactNode {
  const identity = useIdentify()(id)
  if (identity.bot) return <BotName name={identity.bot.name} />
  const shown = identity.addresses[0] ?? identity.inboxId
  return (
    <span className="inline-flex min-w-0 items-center gap-2 align-top">
      <Identicon id={identity.inboxId} />
      <span className="inline-flex min-w-0 items-center gap-0.5">
        <span title={shown} className="truncate font-mono font-normal text-[0.8125rem]">
          {nameOf(identity)}
        </span>
        {copyable && <CopyButton what={shown.startsWith('0x') ? 'address' : 'inbox id'} value={shown} />}
      </span>
    </span>
  )
}

export function BotName({ name }: { name: string }): ReactNode {
  return (
    <span className="inline-flex min-w-0 max-w-full items-center gap-2 align-top">
      <span title="Bot" className="grid size-5 shrink-0 place-items-center rounded bg-ink text-surface">
        <Bot className="size-3.5" />
      </span>
      <bdi className="truncate font-medium">{name}</bdi>
    </span>
  )
}
