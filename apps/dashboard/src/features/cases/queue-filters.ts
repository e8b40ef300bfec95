import type { Filter } from '../../ui/table/view.ts'
import type { CaseFilter } from './case-table.tsx'

export const QUEUE_FILTERS: Filter<CaseFilter>[] = [
  {
    param: 'status',
    label: 'Status',
    options: [
      ['', 'To review', { status: ['OPEN', 'ESCALATED'] }],
      ['escalated', 'Escalated', { status: ['ESCALATED'] }],
      ['resolved', 'Resolved', { status: ['RESOLVED'], newestFirst: true }],
      ['all', 'Any status', { newestFirst: true }],
    ],
  },
  {
    param: 'source',
    label: 'Source',
    options: [
      ['', 'Any source', {}],
      ['reports', 'Reports', { source: 'REPORT' }],
      ['appeals', 'Appeals', { source: 'APPEAL' }],
      ['rules', 'Rules that act', { source: 'RULE', observed: false }],
      ['observed', 'Rules that observe', { source: 'RULE', observed: true }],
    ],
  },
  {
    param: 'claimed',
    label: 'Claim',
    options: [
      ['', 'Claimed or not', {}],
      ['me', 'Claimed by me', { claimed: 'BY_ME' }],
      ['nobody', 'Not claimed', { claimed: 'BY_NOBODY' }],
    ],
  },
]
