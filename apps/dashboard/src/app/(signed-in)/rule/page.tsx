import type { Metadata } from 'next'

export const metadata: Metadata = { title: 'Rule' }
export { RulePage as default } from '../../../features/rules/rule-page.tsx'
