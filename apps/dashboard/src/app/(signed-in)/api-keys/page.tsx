import type { Metadata } from 'next'

export const metadata: Metadata = { title: 'API keys' }
export { ApiKeysPage as default } from '../../../features/api-keys/api-keys-page.tsx'
