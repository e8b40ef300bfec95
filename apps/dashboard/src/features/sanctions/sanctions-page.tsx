'use client'

import { Gavel } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import type { SanctionKind } from '../../gen/graphql.ts'
import { Checkbox } from '../../ui/checkbox.tsx'
import { SearchInput, Select } from '../../ui/controls.tsx'
import { Empty } from '../../ui/empty.tsx'
import { Notice } from '../../ui/notice.tsx'
import { Page } from '../../ui/page.tsx'
import { Tabs } from '../../ui/tabs.tsx'
import { describeMalformed, isMemberRef } from '../people/member-refs.ts'
import { LadderSettings } from './ladder-settings.tsx'
import { SanctionList } from './sanction-list.tsx'
import { KINDS } from './sanction-words.ts'

export function SanctionsPage(): ReactNode {
  const tabs = [
    { id: 'history', label: 'History', content: <History /> },
    { id: 'ladder', label: 'Strike ladder', content: <LadderSettings /> },
  ]
  return (
    <Page
      title="Sanctions"
      description="What moderators and rules have done. XMTP cannot stop a message, so each acts after the fact."
    >
      <Tabs label="Sanctions" tabs={tabs} />
    </Page>
  )
}

function History() {
  const [typed, setTyped] = useState('')
  const [kind, setKind] = useState<SanctionKind | ''>('')
  const [inForce, setInForce] = useState(false)
  const member = typed.trim()
  const filtered = member !== '' || kind !== '' || inForce
  const empty = (
    <Empty icon={Gavel} title={filtered ? 'Nothing matches' : 'No sanctions so far'}>
      {filtered ? 'Try fewer filters.' : 'Moderate someone from their row or their message on a group’s page.'}
    </Empty>
  )
  return (
    <>
      <div className="flex flex-wrap items-center gap-3">
        <div className="flex basis-72">
          <SearchInput label="Address or inbox id" value={typed} onChange={(event) => setTyped(event.target.value)} />
        </div>
        <Select aria-label="Kind" value={kind} onChange={(event) => setKind(event.target.value as SanctionKind)}>
          <option value="">All kinds</option>
          {Object.entries(KINDS).map(([value, { noun }]) => (
            <option key={value} value={value}>
              {noun}
            </option>
          ))}
        </Select>
        <Checkbox label="In force only" checked={inForce} onChange={setInForce} />
      </div>
      {member && !isMemberRef(member) ? (
        <Notice>{describeMalformed(member)}</Notice>
      ) : (
        <SanctionList
          withMember
          filter={{ member: member || null, kinds: kind ? [kind] : null, inForce }}
          empty={empty}
        />
      )}
    </>
  )
}
