import type { Metadata } from 'next'

export const metadata: Metadata = { title: 'Demo' }
export { DemoPage as default } from '../../../features/demo/demo-page.tsx'
