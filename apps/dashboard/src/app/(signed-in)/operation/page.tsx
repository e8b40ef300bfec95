import type { Metadata } from 'next'

export const metadata: Metadata = { title: 'Operation' }
export { OperationPage as default } from '../../../features/fleet/operation-page.tsx'
