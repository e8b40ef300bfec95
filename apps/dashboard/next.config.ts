import type { NextConfig } from 'next'

export default {
  output: 'export',
  trailingSlash: true,
  // The typecheck script does this once, for the whole repository.
  typescript: { ignoreBuildErrors: true },
} satisfies NextConfig
