'use client'

import { ArrowLeft, Keyboard, MessageCircle, ShieldCheck } from 'lucide-react'
import { type ReactNode, useRef, useState } from 'react'
import type { CaseSummaryFragment } from '../../gen/graphql.ts'
import { Button, ButtonLink } from '../../ui/button.tsx'
import { count } from '../../ui/count.ts'
import { Dialog, DialogBody } from '../../ui/dialog.tsx'
import { Empty } from '../../ui/empty.tsx'
import { Page } from '../../ui/page.tsx'
import { PagedList } from '../../ui/paged-list.tsx'
import { CaseActions, type Step } from './case-actions.tsx'
import { CasePanel } from './case-panel.tsx'
import { CaseRow } from './case-row.tsx'
import { EscalateDialog, NoteDialog } from './note-dialogs.tsx'
import { QueueFilters, useQueueFilters } from './queue-filters.tsx'
import { ResolveDialog } from './resolve-dialog.tsx'
import { KeyHint, Shortcuts } from './shortcuts.tsx'
import { type Queue, useQueue } from './use-queue.ts'
import { useShortcuts } from './use-shortcuts.ts'

/** It holds on to its cases, so that a list which changes meanwhile cannot change whom it is about. */
interface Asking {
  step: Step
  cases: CaseSummaryFragment[]
  order: string[]
}

export function CasesPage(): ReactNode {
  const queue = useQueue()
  const { list, current, selected } = queue
  const search = useRef<HTMLInputElement>(null)
  const [asking, setAsking] = useState<Asking>()
  const [helping, setHelping] = useState(false)
  useShortcuts({
    j: () => queue.move(1),
    k: () => queue.move(-1),
    x: current && (() => queue.toggle(current.id)),
    '*': () => queue.selectAll(true),
    escape: () => (selected.length > 0 ? queue.selectAll(false) : queue.open('')),
    '/': () => search.current?.focus(),
    '?': () => setHelping(true),
  })

  const cases = selected.length > 0 ? selected : current ? [current] : []
  const order = list.data?.map(({ id }) => id) ?? []
  const actions = <CaseActions cases={cases} onStep={(step) => setAsking({ step, cases, order })} />
  const links = (
    <>
      <ButtonLink variant="ghost" href="/chat-app/">
        <MessageCircle /> Link my chat app
      </ButtonLink>
      <Button aria-keyshortcuts="?" className="max-sm:hidden" onClick={() => setHelping(true)}>
        <Keyboard /> Shortcuts <KeyHint>?</KeyHint>
      </Button>
    </>
  )
  return (
    <Page title="Review queue" actions={links}>
      <div className={current && 'max-lg:hidden'}>
        <QueueFilters searchRef={search} />
      </div>
      {selected.length > 0 && (
        <section aria-label="Selection" className="space-y-2 rounded-lg border bg-canvas p-3">
          <div className="flex items-center gap-2">
            <p className="flex-1 font-medium">{count(selected.length, 'case')} selected</p>
            <Button size="small" variant="ghost" onClick={() => queue.selectAll(true)}>
              Select all <KeyHint>*</KeyHint>
            </Button>
            <Button size="small" variant="ghost" onClick={() => queue.selectAll(false)}>
              Clear <KeyHint>Esc</KeyHint>
            </Button>
          </div>
          {actions}
        </section>
      )}
      <ListAndPanel queue={queue} actions={selected.length === 0 && actions} />
      {asking && <StepDialog {...asking} queue={queue} onClose={() => setAsking(undefined)} />}
      {helping && (
        <Dialog title="Shortcuts" onClose={() => setHelping(false)}>
          <DialogBody>
            <Shortcuts />
          </DialogBody>
        </Dialog>
      )}
    </Page>
  )
}

function ListAndPanel({ queue, actions }: { queue: Queue; actions: ReactNode }): ReactNode {
  const { list, current, selected } = queue
  const empty = useQueueFilters().narrowed ? (
    <Empty icon={ShieldCheck} title="No cases match">
      Try other filters.
    </Empty>
  ) : (
    <Empty icon={ShieldCheck} title="Nothing to review">
      Cases come from rules, from members who reply /report to a message, and from appeals.
    </Empty>
  )
  if (list.data?.length === 0 && !current) return empty
  return (
    <div className="grid items-start gap-6 lg:grid-cols-[20rem_minmax(0,1fr)]">
      <div
        className={`min-w-0 lg:sticky lg:top-4 lg:max-h-[calc(100dvh-10rem)] lg:overflow-y-auto ${current ? 'max-lg:hidden' : ''}`}
      >
        <PagedList label="Cases" query={list} empty={empty}>
          {(about) => (
            <CaseRow
              key={about.id}
              about={about}
              current={about.id === current?.id}
              selected={selected.includes(about)}
              onOpen={() => queue.open(about.id)}
              onSelect={() => queue.toggle(about.id)}
            />
          )}
        </PagedList>
      </div>
      {current ? (
        <div className="min-w-0 space-y-3">
          <Button size="small" className="lg:hidden" onClick={() => queue.open('')}>
            <ArrowLeft /> All cases
          </Button>
          <CasePanel key={current.id} about={current} actions={actions} />
        </div>
      ) : (
        <div className="grid justify-center gap-4 rounded-lg border border-edge border-dashed p-8 text-soft max-lg:hidden">
          <p className="text-center font-medium text-ink">Choose a case, or press J to start</p>
          <Shortcuts />
        </div>
      )}
    </div>
  )
}

function StepDialog({ step, cases, order, queue, onClose }: Asking & { queue: Queue; onClose: () => void }): ReactNode {
  const props = { cases, onClose, onDone: (done: string[]) => queue.goOn(done, order) }
  if (step === 'note') return cases[0] && <NoteDialog caseId={cases[0].id} onClose={onClose} />
  return step === 'escalate' ? <EscalateDialog {...props} /> : <ResolveDialog outcome={step} {...props} />
}
