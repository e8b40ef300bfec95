import type { Metadata } from 'next'

export const metadata: Metadata = { title: 'Review queue' }
export { CasesPage as default } from '../../../features/cases/cases-page.tsx'
