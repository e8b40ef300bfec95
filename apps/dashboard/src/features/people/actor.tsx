import { KeyRound, ShieldCheck } from 'lucide-react'
import type { ReactNode } from 'react'
import type { ActorKind } from '../../gen/graphql.ts'
import { Initial } from '../../ui/initial.tsx'
import { BotName, Person } from './person.tsx'

export function Actor({ kind, name }: { kind: ActorKind; name: string }): ReactNode {
  if (kind === 'MEMBER') return <Person id={name} />
  if (kind === 'BOT') return <BotName name={name} />
  return (
    <span className="inline-flex min-w-0 max-w-full items-center gap-2 align-top">
      {kind === 'OPERATOR' ? (
        <Initial name={name} />
      ) : (
        <span
          title={kind === 'RULE' ? 'Rule' : 'API key'}
          className="grid size-5 shrink-0 place-items-center rounded bg-wash text-soft"
        >
          {kind === 'RULE' ? <ShieldCheck className="size-3.5" /> : <KeyRound className="size-3.5" />}
        </span>
      )}
      <bdi className="truncate font-medium">{name}</bdi>
    </span>
  )
}
