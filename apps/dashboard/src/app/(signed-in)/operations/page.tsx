import type { Metadata } from 'next'

export const metadata: Metadata = { title: 'Operations' }
export { OperationsPage as default } from '../../../features/fleet/operations-page.tsx'
