import type { CodegenConfig } from '@graphql-codegen/cli'

export default {
  schema: '../../packages/client/schema.graphql',
  documents: ['src/**/*.{ts,tsx}', '!src/gen/**'],
  generates: {
    'src/gen/': {
      preset: 'client',
      presetConfig: { fragmentMasking: false },
      config: {
        documentMode: 'string',
        useTypeImports: true,
        strictScalars: true,
        scalars: { DateTime: 'string', MemberRef: 'string', ID: 'string' },
      },
    },
  },
} satisfies CodegenConfig
