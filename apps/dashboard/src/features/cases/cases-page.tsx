'use client'

import { ArrowLeft, Keyboard, MessageCircle, ShieldCheck } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import type { CaseSummaryFragment } from '../../gen/graphql.ts'
import { Button, ButtonLink } from '../../ui/button.tsx'
import { count } from '../../ui/count.ts'
import { Dialog, DialogBody } from '../../ui/dialog.tsx'
import { Empty } from '../../ui/empty.tsx'
import { KeyHint } from '../../ui/key.tsx'
import { Notice } from '../../ui/notice.tsx'
import { Page } from '../../ui/page.tsx'
import { NoMatch } from '../../ui/table/no-match.tsx'
import { SelectionBar } from '../../ui/table/selection-bar.tsx'
import { Toolbar } from '../../ui/table/toolbar.tsx'
import { useShortcuts } from '../../ui/use-shortcuts.ts'
import { Sentence } from '../people/sentence.tsx'
import { CaseActions, type Step } from './case-actions.tsx'
import { CasePanel } from './case-panel.tsx'
import { CaseTable } from './case-table.tsx'
import { EscalateDialog, NoteDialog } from './note-dialogs.tsx'
import { QUEUE_FILTERS } from './queue-filters.ts'
import { type CaseDialogProps, ResolveDialog } from './resolve-dialog.tsx'
import { Shortcuts } from './shortcuts.tsx'
import { type Queue, useQueue } from './use-queue.ts'

/** It holds on to its cases, so that a list which changes meanwhile cannot change whom it is about. */
interface Asking {
  step: Step
  cases: CaseSummaryFragment[]
  order: string[]
}

export function CasesPage(): ReactNode {
  const queue = useQueue()
  const { query, current, selection } = queue
  const selected = selection.rows
  const [asking, setAsking] = useState<Asking>()
  const [helping, setHelping] = useState(false)
  const [lastDone, setLastDone] = useState('')
  useShortcuts({
    j: () => queue.move(1),
    k: () => queue.move(-1),
    x: current && (() => selection.set([current], !selected.includes(current))),
    '*': () => selection.set(selection.selectable, true),
    escape: () => (selected.length > 0 ? selection.clear() : queue.open('')),
    '?': () => setHelping(true),
  })

  const cases = selected.length > 0 ? selected : current ? [current] : []
  const order = query.data?.map(({ id }) => id) ?? []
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
    <Page
      title="Review queue"
      description={
        <>
          What rules have flagged, and members have reported or appealed.{' '}
          <span className="max-sm:hidden">Press J to start.</span>
        </>
      }
      actions={links}
    >
      <div className={current && 'max-lg:hidden'}>
        <Toolbar search="Search cases" filters={QUEUE_FILTERS} />
      </div>
      {lastDone && (
        <Notice tone="good">
          <Sentence text={lastDone} />
        </Notice>
      )}
      <ListAndPanel queue={queue} actions={selected.length === 0 && actions} />
      <SelectionBar selection={selection} noun="case">
        {actions}
      </SelectionBar>
      {asking && (
        <StepDialog
          {...asking}
          onClose={() => setAsking(undefined)}
          onDone={(done) => {
            setLastDone(doneInWords(asking, done))
            queue.goOn(done, asking.order)
          }}
        />
      )}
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
  const { query, sort, current, selection } = queue
  const empty = queue.narrowed ? (
    <NoMatch title="No cases match">Search by member, group or trigger, or try other filters.</NoMatch>
  ) : (
    <Empty icon={ShieldCheck} title="Nothing to review">
      Cases come from rules, from members who reply /report to a message, and from appeals.
    </Empty>
  )
  return (
    <div className={`grid grid-cols-1 items-start gap-6 ${current ? 'lg:grid-cols-[22rem_minmax(0,1fr)]' : ''}`}>
      <div className={current && 'max-lg:hidden lg:sticky lg:top-4 lg:max-h-[calc(100dvh-11rem)] lg:overflow-y-auto'}>
        <CaseTable {...{ query, sort, selection, empty }} current={current?.id} onOpen={queue.open} />
      </div>
      {current && (
        <div className="relative min-w-0 space-y-3">
          <Button
            size="small"
            aria-keyshortcuts="Escape"
            className="top-0 right-0 lg:absolute"
            onClick={() => queue.open('')}
          >
            <ArrowLeft /> All cases
          </Button>
          <CasePanel key={current.id} about={current} actions={actions} />
        </div>
      )}
    </div>
  )
}

/** The next case opens at once, so this is all that shows of the last. */
function doneInWords({ step, cases }: Asking, done: string[]): string {
  const [first, ...others] = cases.filter(({ id }) => done.includes(id))
  if (!first) return ''
  const what = others.length > 0 ? count(done.length, 'case') : `the case of ${first.subjectInboxId}`
  return `${step === 'escalate' ? 'Escalated' : 'Resolved'} ${what}.`
}

function StepDialog({ step, cases, onClose, onDone }: CaseDialogProps & { step: Step }): ReactNode {
  const props = { cases, onClose, onDone }
  if (step === 'note') return cases[0] && <NoteDialog caseId={cases[0].id} onClose={onClose} />
  return step === 'escalate' ? <EscalateDialog {...props} /> : <ResolveDialog outcome={step} {...props} />
}
